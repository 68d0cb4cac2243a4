package io.github.throwmatcher.internal.source.async;

import static io.github.throwmatcher.testing.Failures.BRIEFLY;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.ValueCall;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.scheduling.annotation.Async;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import reactor.core.publisher.Mono;

@SpringJUnitConfig({Background.Proxied.class, Worker.class, OriginsTest.RemoteQuotes.class})
@SuppressWarnings("FutureReturnValueIgnored") // The matcher reads the futures that its calls return.
class OriginsTest {

    interface Quotes {
        CompletionStage<String> quote();
    }

    static class RemoteQuotes implements Quotes {
        @Async
        @Override
        public CompletableFuture<String> quote() {
            throw new Boom("no quote");
        }
    }

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    Worker worker;

    @Test
    void fromBackgroundSubscribesToAReturnedPublisher() {
        ThrowMatcher background = matcher.from(Origin.BACKGROUND);
        ValueCall<?> cold = () -> Mono.fromRunnable(() -> worker.run(Worker.failing("cold")));

        background.catchAndMatch(cold, Boom.class);
        failureOf(() -> background.assertNothingThrown(cold)).isUnwanted();
        background.catchAndMatch(
                () -> Mono.fromRunnable(() -> worker.run(Worker.failing("endless")))
                        .then(Mono.never()),
                Boom.class);
        failureOf(() -> background.within(BRIEFLY).assertNothingThrown(() -> Mono.never()))
                .hasFact("waiting", "the returned Mono");
    }

    @Test
    void publishersOwnErrorIsNotFromTheBackground() {
        failureOf(() -> matcher.from(Origin.BACKGROUND).catchAndMatch(() -> Mono.error(new Boom("result")), Boom.class))
                .hasHeadline("The exception came from another origin");
    }

    @Test
    void fromCallLeavesAPublisherAlone() {
        AtomicBoolean subscribed = new AtomicBoolean();
        matcher.from(Origin.CALL).assertNothingThrown(() -> Mono.fromRunnable(() -> subscribed.set(true)));

        assertThat(subscribed).isFalse();
    }

    @Test
    void stageOnTheInterfaceIsAFutureLikeAnyOther(@Autowired Quotes quotes) {
        ValueCall<?> recovered = () -> quotes.quote().exceptionally(failure -> "fallback");

        matcher.assertNothingThrown(recovered);
        failureOf(() -> matcher.from(Origin.BACKGROUND).assertNothingThrown(recovered))
                .isUnwanted();
    }

    @Test
    void missingEnableAsyncIsNamed() {
        Background.bareContexts()
                .run(context -> failureOf(() -> context.getBean(ThrowMatcher.class)
                                .from(Origin.BACKGROUND)
                                .catchAndMatch(
                                        () -> context.getBean(Worker.class).run(Worker.failing("inline"))))
                        .hasFact("hint", "Worker has @Async methods, but this context has no @EnableAsync"));
    }
}
