package io.github.throwmatcher.internal.source.threads;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import com.google.common.util.concurrent.Uninterruptibles;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Late;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.slf4j.LoggerFactory;
import org.springframework.beans.BeanUtils;
import org.springframework.core.task.VirtualThreadTaskExecutor;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.ClassUtils;

/** Where the end of a virtual thread is noted. */
@EnabledForJreRange(min = JRE.JAVA_21)
class VirtualThreadsTest {

    private final ThrowMatcher matcher = ThrowMatcher.create().within(Duration.ofSeconds(60));
    private final VirtualThreadTaskExecutor threads = new VirtualThreadTaskExecutor();
    private final Logger debugLog = (Logger) LoggerFactory.getLogger("io.github.throwmatcher");

    @AfterEach
    void restoreLog() {
        debugLog.setLevel(null);
        debugLog.detachAndStopAllAppenders();
    }

    /** In a thread's very last steps, Java 21 lets no other thread load a class. To wait for one there would hang the JVM. */
    @Test
    void theHookMayWaitForAThreadThatLoadsAClass() {
        List<Boolean> loaded = new CopyOnWriteArrayList<>();
        onEndOfAVirtualThread(() -> {
            Thread loading = new Thread(VirtualThreadsTest::defineAClass);
            loading.start();
            Uninterruptibles.joinUninterruptibly(loading, Duration.ofSeconds(20));
            loaded.add(!loading.isAlive());
        });

        matcher.assertNothingThrown(() -> threads.execute(() -> {}));

        assertThat(loaded).containsExactly(true);
    }

    @Test
    void aScopeThatWasLeftOpenDoesNotEndTheThreadsWork() throws Exception {
        Runnable leavesAScopeOpen = () -> {
            // By name, since these are still a preview in Java 21, and the second is in 25 too.
            Class<?> scopes = ClassUtils.resolveClassName("java.util.concurrent.StructuredTaskScope", null);
            Object opened = scopes.isInterface()
                    ? ReflectionTestUtils.invokeMethod(scopes, "open")
                    : BeanUtils.instantiateClass(scopes);
            assertThat(opened).isNotNull();
        };
        Class<?> values = Class.forName("java.lang.ScopedValue");
        Object binding = values.getMethod("where", values, Object.class)
                .invoke(null, values.getMethod("newInstance").invoke(null), "bound");

        failureOf(() -> matcher.assertNothingThrown(() -> threads.execute(() -> {
                    try {
                        ReflectionTestUtils.invokeMethod(binding, "run", leavesAScopeOpen);
                    } catch (RuntimeException violation) {
                        Late.awaitOwner();
                        throw new Boom(violation.getClass().getSimpleName());
                    }
                })))
                .isUnwanted()
                .hasFact("but was", "StructureViolationException");
    }

    /** The debug log is where the hook runs an application's code. */
    private void onEndOfAVirtualThread(Runnable action) {
        UnsynchronizedAppenderBase<ILoggingEvent> appender = new UnsynchronizedAppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                if (event.getMessage().startsWith("Work ended")
                        && Thread.currentThread().toString().startsWith("VirtualThread")) {
                    action.run();
                }
            }
        };
        appender.start();
        debugLog.addAppender(appender);
        debugLog.setLevel(Level.DEBUG);
    }

    private static void defineAClass() {
        Proxy.newProxyInstance(
                new ClassLoader() {}, new Class<?>[] {Runnable.class}, (proxy, method, arguments) -> null);
    }
}
