package io.github.throwmatcher.internal.background.thread;

import io.github.throwmatcher.internal.background.thread.weave.Advice;
import io.github.throwmatcher.internal.background.thread.weave.Agent;
import io.github.throwmatcher.internal.background.thread.weave.HookPoint;
import io.github.throwmatcher.internal.background.thread.weave.Table;
import io.github.throwmatcher.internal.background.thread.weave.Weaving;
import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.Running;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** The switch. Nothing is attached or woven until the first capture asks for it. */
public final class Threads {

    private static final ClassLoader LOADER = Threads.class.getClassLoader();

    private static volatile @Nullable Weaving weaving;
    private static volatile @Nullable BlindSpot blindSpot;

    private Threads() {}

    /**
     * Follows the capture's work onto any thread until it is closed.
     *
     * @param horizon a timer that is due after this long is not waited for
     * @param packages what counts as the application's code, besides what is loaded from a directory
     */
    public static void follow(Capture capture, Duration horizon, List<String> packages) {
        Weaving woven = weaving != null ? weaving : weave();
        BlindSpot failure = blindSpot;
        if (failure != null) {
            capture.cannotFollow(failure);
        } else if (woven != null) {
            Following following = capture.attach(Following.class, () -> new Following(capture, horizon, packages));
            woven.users().incrementAndGet();
            capture.onClose(following, () -> {
                following.close();
                woven.users().decrementAndGet();
            });
        }
    }

    /** Has the capture follow threads if, and as, the other does. */
    public static void followLike(Capture other, Capture capture) {
        Following following = Following.of(other, 0);
        if (following != null) {
            follow(capture, following.horizon(), following.packages());
        }
    }

    public static boolean areFollowedBy(Capture capture) {
        return capture.attachment(Following.class) != null;
    }

    static boolean areWovenAroundMockito() {
        Weaving woven = weaving;
        return woven != null && woven.isAroundMockito();
    }

    /** Advice for whichever class implements the method for a given object. That class is woven when it is first met. */
    static Consumer<Object> forImplementers(Advice advice, Method... methods) {
        ClassValue<Boolean> woven = new ClassValue<>() {
            @Override
            protected Boolean computeValue(Class<?> type) {
                List<HookPoint> points = Arrays.stream(methods)
                        .map(method -> new HookPoint(
                                implementer(type, method).getName(),
                                method.getName() + "/" + method.getParameterCount(),
                                advice))
                        .toList();
                try {
                    Objects.requireNonNull(weaving).add(points, type.getClassLoader());
                } catch (ClassNotFoundException | UnmodifiableClassException failure) {
                    broke(failure);
                }
                return true;
            }
        };
        return object -> woven.get(object.getClass());
    }

    private static Class<?> implementer(Class<?> type, Method method) {
        return Objects.requireNonNull(ReflectionUtils.findMethod(type, method.getName(), method.getParameterTypes()))
                .getDeclaringClass();
    }

    private static synchronized @Nullable Weaving weave() {
        if (weaving == null && blindSpot == null && attach()) {
            try {
                Table table = new Table();
                JdkPoints.list(table);
                SpringPoints.list(table);
                if (ClassUtils.isPresent("reactor.core.publisher.Flux", LOADER)) {
                    ReactorPoints.list(table, type -> ClassUtils.isPresent(type, LOADER));
                }
                if (ClassUtils.isPresent("kotlinx.coroutines.Job", LOADER)) {
                    KotlinPoints.list(table);
                }
                Weaving started = new Weaving(Threads::broke);
                started.add(table.points(), LOADER);
                Capture.startThreadsWith(ThreadStarts::captureOfCurrent);
                weaving = started;
            } catch (Exception | LinkageError failure) {
                broke(failure);
            }
        }
        return weaving;
    }

    private static boolean attach() {
        try {
            Agent.instrumentation();
            return true;
        } catch (RuntimeException | LinkageError refused) {
            blindSpot = new BlindSpot(
                    "following threads needs a Java agent, and this JVM let none attach: " + refused,
                    "start the tests' JVM with -javaagent: and the path of the mockito-core jar, or with -XX:+EnableDynamicAgentLoading");
            return false;
        }
    }

    /** From now on silence proves nothing, for any capture that relies on the weaving. */
    private static void broke(Throwable failure) {
        BlindSpot broken = new BlindSpot(
                "threads could not be hooked: " + NestedExceptionUtils.getMostSpecificCause(failure),
                "use a version of ThrowMatcher that supports this version of Java, Reactor and Kotlin");
        blindSpot = broken;
        Running.captures().stream().filter(Threads::areFollowedBy).forEach(capture -> capture.cannotFollow(broken));
    }
}
