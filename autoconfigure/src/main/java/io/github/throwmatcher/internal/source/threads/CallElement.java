package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.core.Scope;
import io.github.throwmatcher.internal.core.TrackedWork;
import java.util.Objects;
import kotlin.coroutines.AbstractCoroutineContextElement;
import kotlin.coroutines.CoroutineContext;
import kotlinx.coroutines.ThreadContextElement;

/** In a coroutine's context, this makes each thread work for one assertion's call while it runs that coroutine. */
public final class CallElement extends AbstractCoroutineContextElement implements ThreadContextElement<Scope> {

    private static final CoroutineContext.Key<CallElement> KEY = new CoroutineContext.Key<>() {};

    private final Capture capture;

    public CallElement(Capture capture) {
        super(KEY);
        this.capture = capture;
    }

    /** Whether a coroutine with this context works for a call of its own, and not for the owner of the coroutine around it. */
    static boolean overrides(TrackedWork around, CoroutineContext context) {
        CallElement element = context.get(KEY);
        return element != null && !Objects.equals(element.capture.ifOpen(), around.owner());
    }

    @Override
    public Scope updateThreadContext(CoroutineContext context) {
        return CurrentCapture.enter(capture);
    }

    @Override
    public void restoreThreadContext(CoroutineContext context, Scope scope) {
        scope.close();
    }
}
