package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.core.Result;
import io.github.throwmatcher.internal.support.ByName;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.FlowAdapters;
import org.reactivestreams.Publisher;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;

/** Publishers, and whatever Spring can adapt to one. Loaded only where Reactive Streams is present. */
final class ReactiveTypes {

    private static final boolean REACTOR_PRESENT = ByName.isPresent("reactor.core.CoreSubscriber");

    private ReactiveTypes() {}

    static @Nullable Result of(Object value) {
        Publisher<?> publisher = value instanceof Publisher<?> itself ? itself : adapt(value);
        if (publisher == null) {
            return null;
        }
        Flow.Publisher<?> flow =
                REACTOR_PRESENT ? ReactorSubscriber.toFlow(publisher) : FlowAdapters.toFlowPublisher(publisher);
        return new PublisherResult(Results.name(value), flow);
    }

    private static @Nullable Publisher<?> adapt(Object value) {
        if (value.getClass().getClassLoader() == null) {
            return null; // The registry is slow to load, and has nothing more for the JDK's types.
        }
        ReactiveAdapter adapter = ReactiveAdapterRegistry.getSharedInstance().getAdapter(value.getClass());
        return adapter == null ? null : adapter.toPublisher(value);
    }
}
