package io.github.throwmatcher.internal.source.threads;

import static io.github.throwmatcher.internal.source.threads.CompletableFutures.exceptionIn;
import static io.github.throwmatcher.internal.source.threads.CompletableFutures.resultOf;

import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The futures that one call or test has made of other futures, with {@code allOf}, {@code anyOf}, {@code thenCombine} and their like.
 * Such a future passes on one failure at most, yet reading it reads all its parts. A part may fail long after that, as the loser of
 * a hedged call does, so the reads are passed on only when somebody asks.
 */
final class CombinedFutures {

    /** Whether anybody has taken each combined future's outcome, or attached a stage to it. */
    private static final WeakIdentityMap<Object, AtomicBoolean> USED = new WeakIdentityMap<>();

    /** Counts the events that could make a part read, so that many questions in a row cost one pass. */
    private static final LongAdder CHANGES = new LongAdder();

    private final List<Combination> combinations = new ArrayList<>();
    private long changesPassedOn = -1;
    private int pruneAt = 64;

    private record Combination(Object whole, AtomicBoolean isUsed, List<Object> parts) {

        boolean isRead() {
            FutureFailure failure = FutureFailure.ifAny(resultOf(whole));
            return isUsed.get() && resultOf(whole) != null && (failure == null || failure.hasBeenRead());
        }

        /**
         * Whether all the parts have succeeded, so that the combination can be forgotten.
         *
         * @param isKept the combined futures that still matter, and that therefore need the combinations around them
         */
        boolean hasOnlySucceeded(Set<Object> isKept) {
            return parts.stream()
                    .allMatch(part ->
                            resultOf(part) != null && exceptionIn(resultOf(part)) == null && !isKept.contains(part));
        }
    }

    /** Advice for {@code allOf} and {@code anyOf}, whose argument is the parts. */
    static Advice.Exit ofArray(Invocation call) {
        return (whole, thrown) -> add(whole, () -> List.of(call.argument(0, Object[].class)));
    }

    /** Advice for a method that combines its future with the stage in its second argument. */
    static Advice.Exit ofPair(Invocation call) {
        return (whole, thrown) -> add(whole, () -> List.of(call.self(), call.argument(1, Object.class)));
    }

    /** Advice for a method that takes a future's outcome or attaches a stage. A caller that gives up waiting has read nothing. */
    static Advice.@Nullable Exit used(Invocation call) {
        AtomicBoolean isUsed = USED.get(call.self());
        return isUsed == null
                ? null
                : (result, thrown) -> {
                    if (!(thrown instanceof TimeoutException || thrown instanceof InterruptedException)) {
                        isUsed.set(true);
                        changed();
                    }
                };
    }

    /** A future has failed, or a failure has been read. */
    static void changed() {
        CHANGES.increment();
    }

    /** The latest combination comes first, since it may have an earlier one among its parts. */
    synchronized void passOnReads() {
        if (changesPassedOn == CHANGES.sum()) {
            return;
        }
        for (int i = combinations.size() - 1; i >= 0; i--) {
            if (combinations.get(i).isRead()) {
                combinations.get(i).parts().forEach(CombinedFutures::read);
            }
        }
        changesPassedOn = CHANGES.sum();
    }

    private static void read(Object part) {
        AtomicBoolean isUsed = USED.get(part);
        if (isUsed != null) {
            isUsed.set(true);
        }
        CompletableFutures.markRead(resultOf(part));
    }

    private static void add(@Nullable Object whole, Supplier<List<Object>> parts) {
        ThreadTracker tracker = ThreadTracker.current();
        if (whole != null && tracker != null) {
            List<Object> futures = parts.get().stream()
                    .filter(CompletableFuture.class::isInstance)
                    .toList();
            tracker.combinedFutures.keep(
                    new Combination(whole, USED.computeIfAbsent(whole, AtomicBoolean::new), futures));
        }
    }

    private synchronized void keep(Combination combination) {
        combinations.add(combination);
        if (combinations.size() >= pruneAt) {
            Set<Object> kept = Collections.newSetFromMap(new IdentityHashMap<>());
            combinations.removeIf(each -> each.hasOnlySucceeded(kept) || !kept.add(each.whole()));
            pruneAt = 2 * combinations.size() + 64;
        }
    }
}
