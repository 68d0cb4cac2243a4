package io.github.throwmatcher.internal.source.clients;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.rule.Origin;
import io.github.throwmatcher.testing.Boom;
import java.util.List;
import java.util.concurrent.Future;
import reactor.core.publisher.Mono;

/** One client's way to send a GET and return what it got. */
record Sender(String name, Send send) {

    interface Send {
        Object get(String path) throws Exception;
    }

    /** For a client that returns or throws the response. */
    void assertSeesTheServer(ThrowMatcher matcher, String handled, String unhandled) {
        for (String path : List.of(handled, unhandled, "/mail")) {
            matcher.catchAndMatch(() -> send.get(path), Boom.class, path.substring(path.length() - 4));
            failureOf(() -> matcher.catchAndMatch(() -> send.get(path), ArithmeticException.class))
                    .isDifferent();
            failureOf(() -> matcher.assertNothingThrown(() -> send.get(path))).isUnwanted();
        }
        failureOf(() -> matcher.assertNothingThrown(() -> send.get(handled)))
                .hasFact("from", "GET " + handled + ", status 409");
        matcher.assertNothingThrown(() -> send.get("/ok"));
        failureOf(() -> matcher.catchAndMatch(() -> send.get("/ok")))
                .isNothingThrown()
                .hasFact("request", "GET /ok, status 200");
    }

    /** The call keeps the response, or the client's exception, to itself. */
    Call dropping(String path) {
        return () -> {
            var unused = catchThrowable(() -> {
                Object response = send.get(path);
                if (response instanceof Mono<?> cold) {
                    cold.block();
                } else if (response instanceof Future<?> future) {
                    future.get();
                }
            });
        };
    }

    void assertHandledMayMatch(ThrowMatcher matcher, String handled) {
        matcher.catchAndMatch(dropping(handled), Boom.class);
        matcher.assertNothingThrown(dropping(handled));
        failureOf(() -> matcher.from(Origin.BACKGROUND).assertNothingThrown(dropping(handled)))
                .isUnwanted();
    }

    @Override
    public String toString() {
        return name;
    }
}
