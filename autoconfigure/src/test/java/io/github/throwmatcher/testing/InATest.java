package io.github.throwmatcher.testing;

import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.core.Scope;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Has the thread work for a watched test that is made by hand, with no runner and no context, and keeps what that is given. */
public final class InATest implements BeforeEachCallback, AfterEachCallback {

    private final List<Raised> given = new CopyOnWriteArrayList<>();
    private final Capture capture = Capture.ofTest((entry, raised) -> given.add(raised));
    private Scope scope;

    public static <T> T within(Capture capture, Supplier<T> code) {
        Scope inside = CurrentCapture.enter(capture);
        try {
            return code.get();
        } finally {
            inside.close();
        }
    }

    public Capture capture() {
        return capture;
    }

    /** The messages of the exceptions that have reached the test. */
    public List<String> messages() {
        return given.stream().map(raised -> raised.exception().getMessage()).toList();
    }

    @Override
    public void beforeEach(ExtensionContext test) {
        scope = CurrentCapture.enter(capture);
    }

    @Override
    public void afterEach(ExtensionContext test) {
        scope.close();
        capture.close();
    }
}
