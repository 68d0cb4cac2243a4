package io.github.throwmatcher.internal.verdict;

import io.github.throwmatcher.internal.core.Result;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.FlowAdapters;
import org.reactivestreams.Publisher;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.util.ClassUtils;

/** Publishers, and whatever Spring can adapt to one. Loaded only where Reactive Streams is present. */
final class ReactiveTypes {

    private static final boolean REACTOR_PRESENT =
            ClassUtils.isPresent("reactor.core.CoreSubscriber", ReactiveTypes.class.getClassLoader());

    private ReactiveTypes() {}

    static boolean isPublisher(Object value) {
        return value instanceof Publisher;
    }

    static @Nullable Result of(Object value) {
        Publisher<?> publisher = value instanceof Publisher<?> itself ? itself : adapt(value);
        if (publisher == null) {
            return null;
        }
        return new PublisherResult(
                () -> Results.name(value),
                REACTOR_PRESENT ? ReactorSubscriber.toFlow(publisher) : FlowAdapters.toFlowPublisher(publisher),
                !(REACTOR_PRESENT && ReactorSubscriber.hasItsOutcome(publisher)));
    }

    private static @Nullable Publisher<?> adapt(Object value) {
        if (value.getClass().getClassLoader() == null) {
            return null; // The registry is slow to load, and has nothing more for the JDK's types.
        }
        ReactiveAdapter adapter = ReactiveAdapterRegistry.getSharedInstance().getAdapter(value.getClass());
        return adapter == null ? null : adapter.toPublisher(value);
    }
}
