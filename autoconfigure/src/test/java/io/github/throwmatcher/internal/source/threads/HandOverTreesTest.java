package io.github.throwmatcher.internal.source.threads;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.util.concurrent.MoreExecutors;
import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.spi.Work;
import io.github.throwmatcher.testing.Boom;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/** Builds random trees of hand-overs, and holds the verdicts against a plain model of which failures count. */
@SuppressWarnings({"FutureReturnValueIgnored", "CheckReturnValue"})
class HandOverTreesTest {

    private static final int TREES = 400;
    private static final int DEPTH = 3;

    private final ThrowMatcher matcher = ThrowMatcher.create().within(Duration.ofSeconds(60));

    @AutoClose("shutdownNow")
    private final ExecutorService pool = Executors.newCachedThreadPool(HandOverTreesTest::quietThread);

    @AutoClose("shutdownNow")
    private final ScheduledExecutorService scheduler = Executors.newScheduledThreadPool(2);

    @AutoClose("shutdownNow")
    private final ForkJoinPool forkJoin = new ForkJoinPool(2);

    private enum Effect {
        /** The task runs, and its exception counts. */
        COUNTS,
        /** The task runs, and the application deals with its exception. */
        HANDLES,
        NEVER_RUNS
    }

    private record HandOver(String name, Effect effect, Consumer<Runnable> start) {

        @Override
        public String toString() {
            return name;
        }
    }

    /** A task that hands its children over, and then may fail. */
    private record Node(int id, HandOver handOver, boolean fails, List<Node> children) {

        void start(Set<Integer> ran) {
            handOver.start().accept(() -> {
                children.forEach(child -> child.start(ran));
                ran.add(id);
                if (fails) {
                    Boom boom = new Boom("node " + id + ";");
                    boom.setStackTrace(new StackTraceElement[0]);
                    throw boom;
                }
            });
        }

        /** The model. */
        Stream<Node> thoseThatRun() {
            return handOver.effect() == Effect.NEVER_RUNS
                    ? Stream.empty()
                    : Stream.concat(Stream.of(this), children.stream().flatMap(Node::thoseThatRun));
        }

        boolean counts() {
            return fails && handOver.effect() == Effect.COUNTS;
        }
    }

    @Test
    void everyVerdictIsTheModels() {
        List<HandOver> handOvers = handOvers();
        Set<Boolean> verdicts = new HashSet<>();
        for (int seed = 0; seed < TREES; seed++) {
            Node tree = tree(new Random(seed), handOvers, new AtomicInteger(), DEPTH);
            try {
                verdicts.add(check(tree));
            } catch (AssertionError wrong) {
                throw new AssertionError("seed " + seed + ": " + tree, wrong);
            }
        }
        assertThat(verdicts).containsExactlyInAnyOrder(true, false);
    }

    /** Returns whether the tree is quiet. */
    private boolean check(Node tree) {
        List<Node> running = tree.thoseThatRun().toList();
        Call start = () -> tree.start(ConcurrentHashMap.newKeySet());
        for (Node node : running.stream().filter(Node::fails).toList()) {
            Call expecting = () -> matcher.catchAndMatch(start, "node " + node.id() + ";");
            if (node.counts()) {
                assertThatCode(expecting::run).doesNotThrowAnyException();
            } else {
                assertThat(failureOf(expecting).error()).hasMessageNotContaining("Timed out");
            }
        }
        if (running.stream().anyMatch(Node::counts)) {
            failureOf(() -> matcher.assertNothingThrown(start)).isUnwanted();
            return false;
        }
        Set<Integer> ran = ConcurrentHashMap.newKeySet();
        matcher.assertNothingThrown(() -> tree.start(ran));
        assertThat(ran)
                .containsExactlyInAnyOrderElementsOf(
                        running.stream().map(Node::id).toList());
        return true;
    }

    private static Node tree(Random random, List<HandOver> handOvers, AtomicInteger ids, int depth) {
        return new Node(
                ids.incrementAndGet(),
                handOvers.get(random.nextInt(handOvers.size())),
                random.nextInt(4) == 0,
                Stream.generate(() -> tree(random, handOvers, ids, depth - 1))
                        .limit(depth == 0 ? 0 : random.nextInt(4))
                        .toList());
    }

    private List<HandOver> handOvers() {
        return List.of(
                counts("a thread", task -> quietThread(task).start()),
                counts("execute", pool::execute),
                counts("a dropped Future", pool::submit),
                counts("a dropped fork/join task", forkJoin::submit),
                counts("a timer", task -> scheduler.schedule(task, 100, TimeUnit.MICROSECONDS)),
                counts("a dropped CompletableFuture", task -> CompletableFuture.runAsync(task, pool)),
                counts(
                        "a dropped chain",
                        task -> CompletableFuture.runAsync(() -> {}, pool)
                                .thenRunAsync(task, pool)
                                .thenRun(() -> {})),
                counts(
                        "a bare subscription",
                        task -> Mono.fromRunnable(task)
                                .subscribeOn(Schedulers.boundedElastic())
                                .subscribe()),
                counts(
                        "Work on a pool",
                        task -> pool.execute(Work.start("bus task").wrap(task))),
                counts(
                        "a chain that ends in thenCompose",
                        task -> CompletableFuture.runAsync(() -> {}, pool)
                                .thenCompose(nothing -> CompletableFuture.runAsync(task, pool))),
                counts("a dropped Guava future", MoreExecutors.listeningDecorator(pool)::submit),
                counts(
                        "a dropped future with a timeout",
                        task -> CompletableFuture.runAsync(task, pool).orTimeout(50, TimeUnit.SECONDS)),
                counts(
                        "a stage on a failed stub",
                        task -> pool.execute(
                                () -> stubOf(catchThrowable(task::run)).thenRun(() -> {}))),
                counts(
                        "a read future's exception in a second one",
                        task -> pool.execute(() -> {
                            Throwable failure = catchThrowable(task::run);
                            catchThrowable(stubOf(failure).thenRun(() -> {})::join);
                            stubOf(failure).thenRun(() -> {});
                        })),
                counts(
                        "doFinally",
                        task -> Mono.empty()
                                .subscribeOn(Schedulers.boundedElastic())
                                .doFinally(signal -> task.run())
                                .subscribe()),
                handles(
                        "a composed chain with a fallback",
                        task -> CompletableFuture.runAsync(() -> {}, pool)
                                .thenCompose(nothing -> CompletableFuture.runAsync(task, pool))
                                .exceptionally(failure -> null)),
                handles(
                        "a watchdog that comes too late",
                        task -> pool.execute(() -> Optional.ofNullable(catchThrowable(task::run))
                                .ifPresent(CompletableFuture.completedFuture("")::completeExceptionally))),
                neverRuns(
                        "a stage after its fallback",
                        task -> new CompletableFuture<>().thenRun(task).complete(null)),
                neverRuns(
                        "a subscriber of a hot source",
                        task -> Sinks.many()
                                .multicast()
                                .directBestEffort()
                                .asFlux()
                                .flatMap(Mono::just)
                                .subscribe(event -> task.run())),
                handles("a Future that is read", task -> pool.execute(() -> catchThrowable(pool.submit(task)::get))),
                handles(
                        "a future that is joined",
                        task -> pool.execute(() -> catchThrowable(CompletableFuture.runAsync(task, pool)::join))),
                handles(
                        "a chain with a fallback",
                        task -> CompletableFuture.runAsync(task, pool)
                                .thenRun(() -> {})
                                .exceptionally(failure -> null)),
                handles(
                        "an error consumer",
                        task -> Mono.fromRunnable(task)
                                .subscribeOn(Schedulers.boundedElastic())
                                .subscribe(null, failure -> {})),
                neverRuns(
                        "a cancelled timer",
                        task -> scheduler.schedule(task, 50, TimeUnit.SECONDS).cancel(false)),
                neverRuns(
                        "a cancelled stage",
                        task -> new CompletableFuture<>().thenRun(task).cancel(false)),
                neverRuns(
                        "a disposed subscription",
                        task -> Mono.delay(Duration.ofSeconds(50))
                                .subscribe(tick -> task.run())
                                .dispose()));
    }

    private static HandOver counts(String name, Consumer<Runnable> start) {
        return new HandOver(name, Effect.COUNTS, start);
    }

    private static HandOver handles(String name, Consumer<Runnable> start) {
        return new HandOver(name, Effect.HANDLES, start);
    }

    private static HandOver neverRuns(String name, Consumer<Runnable> start) {
        return new HandOver(name, Effect.NEVER_RUNS, start);
    }

    private static Thread quietThread(Runnable task) {
        Thread thread = new Thread(task);
        thread.setUncaughtExceptionHandler((dying, exception) -> {});
        return thread;
    }

    private static CompletableFuture<?> stubOf(Throwable failure) {
        return failure == null ? CompletableFuture.completedFuture("") : CompletableFuture.failedFuture(failure);
    }
}
