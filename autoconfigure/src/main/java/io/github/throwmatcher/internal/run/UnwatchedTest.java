package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.Throw;
import io.github.throwmatcher.internal.run.active.TestMethod;
import io.github.throwmatcher.internal.run.active.TestRun;
import io.github.throwmatcher.internal.support.TestSignals;
import org.jspecify.annotations.Nullable;

/**
 * Listens to a Spring test that is not watched for lost exceptions, only to explain it should it fail. It gets what the
 * context's standing hooks see: requests, {@code @Async} methods and listeners.
 */
final class UnwatchedTest implements TestRun.Watch {
    private final TestHistory history = new TestHistory();
    private final Capture capture;
    private final Scope scope;

    private UnwatchedTest(ContextHooks context) {
        this.capture = Capture.listeningTo(this::sighted);
        context.adopt(capture);
        this.scope = CurrentCapture.enter(capture);
    }

    static void begin(TestRun run, ContextHooks context) {
        run.watchWith(new UnwatchedTest(context));
    }

    @Override
    public Capture capture() {
        return capture;
    }

    void end(TestRun run, @Nullable Throwable failure, TestMethod test) {
        try {
            if (failure != null && !TestSignals.isSkip(failure)) {
                history.explain(failure, capture, test.name());
            }
        } finally {
            run.watchWith(null);
            scope.close();
            capture.close();
        }
    }

    private void sighted(Throw entry, Raised raised) {
        history.add(entry, raised);
        capture.record().beyond(100).forEach(capture.record()::answer);
    }
}
