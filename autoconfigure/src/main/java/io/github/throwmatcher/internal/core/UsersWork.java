package io.github.throwmatcher.internal.core;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** The name of work that a test's own hook follows, through the public {@code Work}. */
public record UsersWork(String name) {
    /** How much such work one call or test has started. */
    private static final class Count {
        final AtomicLong started = new AtomicLong();
    }

    public static TrackedWork start(String name, Function<Object, TrackedWork> starting) {
        TrackedWork work = starting.apply(new UsersWork(name));
        Capture owner = work.owner();
        if (owner != null) {
            startedIn(owner).incrementAndGet();
        }
        return work;
    }

    /** The result says whether the work's owner had any such work under way at this moment, or has started any since. */
    public static BooleanSupplier watchFor(TrackedWork work) {
        Capture owner = Objects.requireNonNull(work.owner());
        long before = startedIn(owner).get();
        boolean isUnderWay = owner.unfinished().stream().anyMatch(each -> each.name() instanceof UsersWork);
        return () -> isUnderWay || startedIn(owner).get() > before;
    }

    @Override
    public String toString() {
        return name;
    }

    private static AtomicLong startedIn(Capture owner) {
        return owner.resources().computeIfAbsent(Count.class, Count::new).started;
    }
}
