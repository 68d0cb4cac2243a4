package io.github.throwmatcher.internal.run.active;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.Capture;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One running test, whichever runner started it. A class or a factory is a run too, and is the parent of the tests in it.
 * A dynamic test has no context and no check of its own, and uses those of its factory.
 */
public final class TestRun {

    /** What watches a test for lost exceptions, or only listens to it. */
    public interface Watch {
        Capture capture();
    }

    private final Thread thread = Thread.currentThread();
    private final Runner starter;
    private final @Nullable String method;
    private final @Nullable TestRun parent;
    private final Set<Runner> runners = ConcurrentHashMap.newKeySet(3);
    private final AtomicInteger runningChildren = new AtomicInteger();
    private final HeldBack heldBack = new HeldBack();
    private final HeldBack heldOnTrust = new HeldBack();
    private final Set<Consumer<TestRun>> cleanUps = ConcurrentHashMap.newKeySet(1);
    private volatile @Nullable ContextHooks context;
    private volatile @Nullable Thread springsThread;
    private volatile @Nullable Watch check;
    private volatile @Nullable String displayName;
    private volatile @Nullable Class<?> testClass;
    private volatile boolean ended;

    /**
     * Begins a run on the current thread.
     *
     * @param method the name of the test's method, if it has one
     */
    TestRun(Runner starter, @Nullable String method, @Nullable TestRun parent) {
        this.starter = starter;
        this.method = method;
        this.parent = parent;
        runners.add(starter);
        if (parent != null) {
            parent.runningChildren.incrementAndGet();
        }
    }

    public boolean isKnownTo(Runner runner) {
        return runners.contains(runner);
    }

    /** Names a test that is no method, such as a Cucumber scenario. */
    public void nameIt(String name) {
        displayName = name;
    }

    public void isOfClass(Class<?> type) {
        testClass = type;
    }

    public @Nullable Class<?> testClass() {
        return testClass != null || parent == null ? testClass : parent.testClass();
    }

    public TestMethod describe(Class<?> testClass, Method itsMethod) {
        String name = displayName;
        return name == null ? TestMethod.of(testClass, itsMethod) : new TestMethod(name, null);
    }

    /** Whether Spring or the annotation decides if this test is watched, or has decided so for its factory. */
    public boolean hasOwnPolicy() {
        return isKnownTo(Runner.SPRING) || isKnownTo(Runner.ANNOTATION) || (parent != null && parent.hasOwnPolicy());
    }

    /** Whether the current thread is the test's own, and not one that its body was moved to under a timeout. */
    public boolean isOnItsOwnThread() {
        return thread.equals(Thread.currentThread());
    }

    /** The hooks of the test's application context. */
    public ContextHooks context() {
        ContextHooks own = context;
        return own != null ? own : parent == null ? ContextHooks.NONE : parent.context();
    }

    /** Spring has prepared the test on this thread, and will tell of its end. */
    public void preparedBySpring(ContextHooks hooks) {
        context = hooks;
        springsThread = Thread.currentThread();
    }

    /** Returns null unless the test is watched or listened to. */
    public @Nullable Watch check() {
        Watch own = check;
        return own != null || parent == null ? own : parent.check();
    }

    public @Nullable Watch ownCheck() {
        return check;
    }

    public void watchWith(@Nullable Watch newCheck) {
        check = newCheck;
    }

    /**
     * The run that can still fail for an exception that was kept from this thread's HTTP client, if there is one. Only
     * Spring can fail a test at its end, and only the test's own thread is sure to be done by then.
     */
    public @Nullable TestRun answersForThisThread() {
        Thread current = Thread.currentThread();
        if (current.equals(springsThread)) {
            return this;
        }
        return current.equals(thread) && parent != null && parent.isKnownTo(Runner.SPRING) ? parent : null;
    }

    /** The test fails at its end with any of these that no matcher has claimed. */
    public HeldBack heldBack() {
        return heldBack;
    }

    /**
     * The exceptions that were held back where nothing can fail the test at its end. It gets a warning for any that no matcher
     * has claimed.
     */
    public HeldBack heldOnTrust() {
        return heldOnTrust;
    }

    /** A clean-up that is added twice runs once. */
    public void atEnd(Consumer<TestRun> cleanUp) {
        cleanUps.add(cleanUp);
    }

    /**
     * Returns false if this is not the test that the runner means, or it has told of this one already. A test without a method of its own,
     * such as a Cucumber scenario, is given a made-up one by its Spring support.
     */
    boolean join(Runner runner, @Nullable String itsMethod) {
        return (method == null || method.equals(itsMethod)) && runners.add(runner);
    }

    /** Returns true if that has ended the run, which is for the runner that started it to do. */
    boolean leave(Runner runner) {
        runners.remove(runner);
        if (runner == Runner.SPRING) {
            context = null;
            springsThread = null;
        }
        if (runner != starter || ended) {
            return false;
        }
        ended = true;
        if (parent != null) {
            parent.runningChildren.decrementAndGet();
        }
        cleanUps.forEach(cleanUp -> cleanUp.accept(this));
        return true;
    }

    /** A class or a factory runs code of its own, such as {@code @BeforeAll}, only while none of its tests is running. */
    public boolean isBusy() {
        return runningChildren.get() == 0;
    }

    public boolean hasEnded() {
        return ended;
    }

    Thread thread() {
        return thread;
    }
}
