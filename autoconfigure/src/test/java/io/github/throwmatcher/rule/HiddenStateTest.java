package io.github.throwmatcher.rule;

import static io.github.throwmatcher.rule.Rules.assertMatches;
import static io.github.throwmatcher.rule.Rules.unmet;
import static io.github.throwmatcher.rule.ThrowRule.like;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.internal.source.requests.ProblemDetails;
import io.github.throwmatcher.testing.Boom;
import java.lang.reflect.Proxy;
import java.net.HttpRetryException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.EventObject;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.target.SingletonTargetSource;
import org.springframework.http.HttpStatus;
import org.springframework.web.ErrorResponseException;

/** Values whose state is not in their fields must not all look alike. */
class HiddenStateTest {

    interface Projection {
        String getName();

        int age();
    }

    static class Carrying extends RuntimeException {
        final Object value;

        Carrying(Object value) {
            this.value = value;
        }
    }

    static class Declined extends RuntimeException {
        final Object cause;

        Declined(Object cause) {
            this.cause = cause;
        }
    }

    static class Counter extends AtomicInteger {
        Counter(int value) {
            super(value);
        }
    }

    static class Permits extends Semaphore {
        Permits(int permits) {
            super(permits);
        }
    }

    @Order(1)
    static class First {}

    @Order(2)
    static class Second {}

    static Stream<Named<IntFunction<Throwable>>> exceptionsThatDifferByANumber() {
        return Stream.of(
                Named.of(
                        "annotation",
                        n -> new Carrying((n == 1 ? First.class : Second.class).getAnnotation(Order.class))),
                Named.of("projection's getter", n -> new Carrying(projection("name " + n, 0))),
                Named.of("projection's accessor", n -> new Carrying(projection("name", n))),
                Named.of("subclass of a JDK class", n -> new Carrying(new Counter(n))),
                Named.of(
                        "class in a jdk package",
                        n -> new Carrying(HttpRequest.newBuilder(URI.create("http://localhost/" + n))
                                .build())),
                Named.of("JDK superclass with only a getter", n -> new Carrying(new EventObject(n) {})),
                Named.of("field named cause", Declined::new),
                Named.of("field named cause, or null", n -> new Declined(n == 1 ? null : "stolen")),
                Named.of("accessor without get", n -> new HttpRetryException("retry", n)));
    }

    @ParameterizedTest
    @MethodSource("exceptionsThatDifferByANumber")
    void equalStateMatchesAndOtherStateDoesNot(IntFunction<Throwable> exception) {
        assertMatches(like(exception.apply(1)), exception.apply(1));
        assertThat(unmet(like(exception.apply(1)), exception.apply(2))).isNotEmpty();
    }

    @Test
    void comparingChangesNothing() {
        Counter counter = new Counter(1);
        Permits permits = new Permits(1);

        assertMatches(like(new Carrying(new Counter(1))), new Carrying(counter));
        assertMatches(like(new Carrying(new Permits(1))), new Carrying(permits));

        assertThat(counter).hasValue(1);
        assertThat(permits.availablePermits()).isOne();
    }

    @Test
    void problemDetailIsComparedAsItWasThrown() {
        ErrorResponseException thrown = new ErrorResponseException(HttpStatus.CONFLICT);
        ProblemDetails.keepAsThrown(thrown, null);
        thrown.setTitle("filled in by Spring");

        assertMatches(like(new ErrorResponseException(HttpStatus.CONFLICT)), thrown);
        assertThat(unmet(like(new ErrorResponseException(HttpStatus.GONE)), thrown))
                .isNotEmpty();
    }

    @Test
    void fieldNamedCauseThatHoldsAnExceptionIsLeftOut() {
        assertMatches(like(new Declined(new Boom("one"))), new Declined(new Boom("two")));
    }

    @Test
    void proxyWithNoAccessorIsEqualOnlyToItself() {
        Supplier<Object> proxies =
                () -> new ProxyFactory(Runnable.class, new SingletonTargetSource(new Thread())).getProxy();
        Object proxy = proxies.get();

        assertMatches(like(new Carrying(proxy)), new Carrying(proxy));
        assertThat(unmet(like(new Carrying(proxy)), new Carrying(proxies.get())))
                .isNotEmpty();
    }

    private static Object projection(String name, int age) {
        return Proxy.newProxyInstance(
                Projection.class.getClassLoader(),
                new Class<?>[] {Projection.class},
                (proxy, method, arguments) -> method.getReturnType() == int.class ? age : name);
    }
}
