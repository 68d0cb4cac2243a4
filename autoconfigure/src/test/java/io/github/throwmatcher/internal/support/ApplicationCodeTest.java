package io.github.throwmatcher.internal.support;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApplicationCodeTest {

    @ParameterizedTest
    @CsvSource({
        "com.google.common.collect.Lists, com.google.common.base.Strings, true",
        "com.google.common.collect.Lists, com.google.protobuf.Any, false",
        "io.reactivex.rxjava3.core.Single, io.reactivex.Other, true",
        "org.springframework.util.Assert, org.springframework.core.Ordered, false",
        "reactor.core.publisher.Mono, reactor.netty.Connection, true",
        "io.github.throwmatcher.testing.Boom, io.github.another.Library, false"
    })
    void packageOfTheTestSaysWhoseCodeIsUnderTest(Class<?> test, String className, boolean isIncluded) {
        assertThat(ApplicationCode.of(List.of(), List.of(), test).isInPackages(className))
                .isEqualTo(isIncluded);
    }

    /** RxJava comes in a jar, as a sibling module does. This test's call has a class in one of RxJava's packages. */
    @Test
    void workThatASiblingModulesJarHandsOverIsFollowedWithNoContext() {
        ExecutorService pool = Executors.newCachedThreadPool();

        failureOf(() -> ThrowMatcher.create().catchAndMatch(new io.reactivex.sibling.Scheduling(pool)))
                .hasFact("followed", "1 background task");
        pool.shutdown();
    }
}
