package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.support.ApplicationCode;
import io.github.throwmatcher.internal.support.OwnClasses;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import org.springframework.scheduling.TaskScheduler;

/** What a class on the stack says about work that is being handed over. The first prefix that fits decides. */
enum Role {

    /** Hands work over for its own ends, or for ever. */
    LIBRARY(
            "java.util.logging.",
            "java.util.prefs.",
            "org.springframework.scheduling.concurrent.ReschedulingRunnable",
            "reactor.core.publisher.MonoCacheTime",
            "reactor.core.publisher.FluxReplay"),

    /** Passes a task on, but a thread that it starts is a worker. */
    POOL(
            "java.util.concurrent.ThreadPoolExecutor",
            "java.util.concurrent.ForkJoinPool",
            "java.util.Timer",
            "reactor.core.scheduler.BoundedElasticThreadPerTaskScheduler$SchedulerTask"),

    /** Hands over what it was given, so its caller decides. */
    GO_BETWEEN(
            "java.util.",
            "java.lang.Iterable",
            "java.lang.ScopedValue",
            "java.lang.System$",
            "java.lang.Thread",
            "java.lang.VirtualThread",
            "java.lang.invoke.",
            "java.lang.reflect.",
            "jdk.internal.misc.ThreadFlock",
            "jdk.internal.reflect.",
            "jdk.internal.vm.",
            "jdk.proxy",
            "kotlin.collections.",
            "kotlin.concurrent.",
            "kotlinx.coroutines.AbstractCoroutine",
            "kotlinx.coroutines.Builders",
            "kotlinx.coroutines.JobSupport",
            "kotlinx.coroutines.Lazy",
            "kotlinx.coroutines.flow.FlowKt",
            "kotlinx.coroutines.future.FutureKt",
            "org.awaitility.",
            "org.junit.jupiter.api.",
            "org.mockito.",
            "org.springframework.aop.",
            "org.springframework.core.task.",
            "org.springframework.scheduling.concurrent.",
            "org.springframework.util.concurrent.",
            "reactor.core.publisher.Lambda",
            "reactor.core.scheduler."),

    /** Runs what the application has assembled or registered, whoever sets it off. */
    OPERATOR(
            "reactor.core.publisher.",
            "org.springframework.integration.dispatcher.",
            "org.springframework.context.event.SimpleApplicationEventMulticaster"),

    /** A library's executor or scheduler. Like a {@link #POOL}, it may have workers of its own. */
    WRAPPER,

    /** Comes from this build. */
    APPLICATION,

    /** Came in a jar, so its package decides. */
    PACKAGED;

    private static final Set<String> FLUENT = Set.of("reactor.core.publisher.Mono", "reactor.core.publisher.Flux");

    private static final ClassValue<Role> OF_CLASS = new ClassValue<>() {
        @Override
        protected Role computeValue(Class<?> type) {
            return find(type);
        }
    };

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> prefixes;

    Role(String... prefixes) {
        this.prefixes = List.of(prefixes);
    }

    static Role of(Class<?> type) {
        return OF_CLASS.get(type);
    }

    private static Role find(Class<?> type) {
        String name = type.getName();
        if (StandInApplication.class.isAssignableFrom(type)) {
            return APPLICATION;
        }
        if (OwnClasses.isOwn(type)) {
            return OwnClasses.isInternal(name) ? LIBRARY : GO_BETWEEN;
        }
        if (FLUENT.contains(name) || name.contains("$$SpringCGLIB$$") || Proxy.isProxyClass(type)) {
            return GO_BETWEEN;
        }
        for (Role role : values()) {
            if (role.prefixes.stream().anyMatch(name::startsWith)) {
                return role;
            }
        }
        if (ApplicationCode.isBuiltHere(type)) {
            return APPLICATION;
        }
        return Executor.class.isAssignableFrom(type) || TaskScheduler.class.isAssignableFrom(type) ? WRAPPER : PACKAGED;
    }
}
