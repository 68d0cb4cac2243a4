package io.github.throwmatcher;

import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.rule.ThrowRule;
import io.github.throwmatcher.testing.Boom;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

/** That this compiles is half the test. The other half is that no shape of call loses the failed {@code Mono}. */
class OverloadTest {

    private static final Pattern PATTERN = Pattern.compile("bo+m");
    private static final ThrowRule<Boom> RULE = exception(Boom.class);

    private final ThrowMatcher matcher = ThrowMatcher.create();
    private final List<Throwable> any = new ArrayList<>();
    private final List<Boom> typed = new ArrayList<>();

    static final class Unbuildable {
        Unbuildable() {
            fail();
        }
    }

    @AfterEach
    void everyFormMatched() {
        assertThat(any).hasSize(4).hasOnlyElementsOfType(Boom.class);
        assertThat(typed).hasSize(7);
    }

    @Test
    void voidLambda() {
        any.add(matcher.catchAndMatch(() -> fail()));
        any.add(matcher.catchAndMatch(() -> fail(), "boom"));
        any.add(matcher.catchAndMatch(() -> fail(), PATTERN));
        any.add(matcher.catchAndMatch(() -> fail(), e -> e instanceof Boom));
        typed.add(matcher.catchAndMatch(() -> fail(), Boom.class));
        typed.add(matcher.catchAndMatch(() -> fail(), Boom.class, "boom"));
        typed.add(matcher.catchAndMatch(() -> fail(), Boom.class, PATTERN));
        typed.add(matcher.catchAndMatch(() -> fail(), Boom.class, Objects::nonNull));
        typed.add(matcher.catchAndMatch(() -> fail(), RULE));
        typed.add(matcher.catchAndMatchAsync(() -> fail(), RULE).join());
        typed.add(matcher.catchAndMatchAsync(() -> fail(), RULE, failure -> {}).join());
        failureOf(() -> matcher.assertNothingThrown(() -> fail())).isUnwanted();
        failureOf(() -> matcher.assertNothingThrown(() -> fail(), RULE)).isUnwanted();
    }

    @Test
    void valueLambda() {
        any.add(matcher.catchAndMatch(() -> failedMono()));
        any.add(matcher.catchAndMatch(() -> failedMono(), "boom"));
        any.add(matcher.catchAndMatch(() -> failedMono(), PATTERN));
        any.add(matcher.catchAndMatch(() -> failedMono(), e -> e instanceof Boom));
        typed.add(matcher.catchAndMatch(() -> failedMono(), Boom.class));
        typed.add(matcher.catchAndMatch(() -> failedMono(), Boom.class, "boom"));
        typed.add(matcher.catchAndMatch(() -> failedMono(), Boom.class, PATTERN));
        typed.add(matcher.catchAndMatch(() -> failedMono(), Boom.class, Objects::nonNull));
        typed.add(matcher.catchAndMatch(() -> failedMono(), RULE));
        typed.add(matcher.catchAndMatchAsync(() -> failedMono(), RULE).join());
        typed.add(matcher.catchAndMatchAsync(() -> failedMono(), RULE, failure -> {})
                .join());
        failureOf(() -> matcher.assertNothingThrown(() -> failedMono())).isUnwanted();
        failureOf(() -> matcher.assertNothingThrown(() -> failedMono(), RULE)).isUnwanted();
    }

    @Test
    void voidMethodReference() {
        any.add(matcher.catchAndMatch(OverloadTest::fail));
        any.add(matcher.catchAndMatch(OverloadTest::fail, "boom"));
        any.add(matcher.catchAndMatch(OverloadTest::fail, PATTERN));
        any.add(matcher.catchAndMatch(OverloadTest::fail, e -> e instanceof Boom));
        typed.add(matcher.catchAndMatch(OverloadTest::fail, Boom.class));
        typed.add(matcher.catchAndMatch(OverloadTest::fail, Boom.class, "boom"));
        typed.add(matcher.catchAndMatch(OverloadTest::fail, Boom.class, PATTERN));
        typed.add(matcher.catchAndMatch(OverloadTest::fail, Boom.class, Objects::nonNull));
        typed.add(matcher.catchAndMatch(OverloadTest::fail, RULE));
        typed.add(matcher.catchAndMatchAsync(OverloadTest::fail, RULE).join());
        typed.add(matcher.catchAndMatchAsync(OverloadTest::fail, RULE, failure -> {})
                .join());
        failureOf(() -> matcher.assertNothingThrown(OverloadTest::fail)).isUnwanted();
        failureOf(() -> matcher.assertNothingThrown(OverloadTest::fail, RULE)).isUnwanted();
    }

    @Test
    void valueMethodReference() {
        any.add(matcher.catchAndMatch(OverloadTest::failedMono));
        any.add(matcher.catchAndMatch(OverloadTest::failedMono, "boom"));
        any.add(matcher.catchAndMatch(OverloadTest::failedMono, PATTERN));
        any.add(matcher.catchAndMatch(OverloadTest::failedMono, e -> e instanceof Boom));
        typed.add(matcher.catchAndMatch(OverloadTest::failedMono, Boom.class));
        typed.add(matcher.catchAndMatch(OverloadTest::failedMono, Boom.class, "boom"));
        typed.add(matcher.catchAndMatch(OverloadTest::failedMono, Boom.class, PATTERN));
        typed.add(matcher.catchAndMatch(OverloadTest::failedMono, Boom.class, Objects::nonNull));
        typed.add(matcher.catchAndMatch(OverloadTest::failedMono, RULE));
        typed.add(matcher.catchAndMatchAsync(OverloadTest::failedMono, RULE).join());
        typed.add(matcher.catchAndMatchAsync(OverloadTest::failedMono, RULE, failure -> {})
                .join());
        failureOf(() -> matcher.assertNothingThrown(OverloadTest::failedMono)).isUnwanted();
        failureOf(() -> matcher.assertNothingThrown(OverloadTest::failedMono, RULE))
                .isUnwanted();
    }

    @Test
    void constructorReference() {
        any.add(matcher.catchAndMatch(Unbuildable::new));
        any.add(matcher.catchAndMatch(Unbuildable::new, "boom"));
        any.add(matcher.catchAndMatch(Unbuildable::new, PATTERN));
        any.add(matcher.catchAndMatch(Unbuildable::new, e -> e instanceof Boom));
        typed.add(matcher.catchAndMatch(Unbuildable::new, Boom.class));
        typed.add(matcher.catchAndMatch(Unbuildable::new, Boom.class, "boom"));
        typed.add(matcher.catchAndMatch(Unbuildable::new, Boom.class, PATTERN));
        typed.add(matcher.catchAndMatch(Unbuildable::new, Boom.class, Objects::nonNull));
        typed.add(matcher.catchAndMatch(Unbuildable::new, RULE));
        typed.add(matcher.catchAndMatchAsync(Unbuildable::new, RULE).join());
        typed.add(matcher.catchAndMatchAsync(Unbuildable::new, RULE, failure -> {})
                .join());
        failureOf(() -> matcher.assertNothingThrown(Unbuildable::new)).isUnwanted();
        failureOf(() -> matcher.assertNothingThrown(Unbuildable::new, RULE)).isUnwanted();
    }

    @Test
    void lambdaThatOnlyThrows() {
        any.add(matcher.catchAndMatch(() -> {
            throw new Boom("boom");
        }));
        any.add(matcher.catchAndMatch(
                () -> {
                    throw new Boom("boom");
                },
                "boom"));
        any.add(matcher.catchAndMatch(
                () -> {
                    throw new Boom("boom");
                },
                PATTERN));
        any.add(matcher.catchAndMatch(
                () -> {
                    throw new Boom("boom");
                },
                e -> e instanceof Boom));
        typed.add(matcher.catchAndMatch(
                () -> {
                    throw new Boom("boom");
                },
                Boom.class));
        typed.add(matcher.catchAndMatch(
                () -> {
                    throw new Boom("boom");
                },
                Boom.class,
                "boom"));
        typed.add(matcher.catchAndMatch(
                () -> {
                    throw new Boom("boom");
                },
                Boom.class,
                PATTERN));
        typed.add(matcher.catchAndMatch(
                () -> {
                    throw new Boom("boom");
                },
                Boom.class,
                Objects::nonNull));
        typed.add(matcher.catchAndMatch(
                () -> {
                    throw new Boom("boom");
                },
                RULE));
        typed.add(matcher.catchAndMatchAsync(
                        () -> {
                            throw new Boom("boom");
                        },
                        RULE)
                .join());
        typed.add(matcher.catchAndMatchAsync(
                        () -> {
                            throw new Boom("boom");
                        },
                        RULE,
                        failure -> {})
                .join());
        failureOf(() -> matcher.assertNothingThrown(() -> {
                    throw new Boom("boom");
                }))
                .isUnwanted();
        failureOf(() -> matcher.assertNothingThrown(
                        () -> {
                            throw new Boom("boom");
                        },
                        RULE))
                .isUnwanted();
    }

    private static void fail() {
        throw new Boom("boom");
    }

    private static Mono<String> failedMono() {
        return Mono.error(new Boom("boom"));
    }
}
