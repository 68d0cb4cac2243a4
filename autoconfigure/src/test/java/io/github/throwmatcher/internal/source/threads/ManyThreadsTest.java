package io.github.throwmatcher.internal.source.threads;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Crowd;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import kotlinx.coroutines.Dispatchers;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.test.util.ReflectionTestUtils;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

@SuppressWarnings("FutureReturnValueIgnored")
class ManyThreadsTest {

    private static final String INTERNAL = "io.github.throwmatcher.internal.source.threads.";

    @AutoClose("shutdownNow")
    private final ExecutorService pool = Executors.newFixedThreadPool(4);

    @AutoClose("shutdownNow")
    private final ScheduledExecutorService scheduler = Executors.newScheduledThreadPool(2);

    @AutoClose("shutdownNow")
    private final ForkJoinPool forkJoin = new ForkJoinPool(3);

    @Test
    void noVerdictIsWrongAndNoEntryIsLeft() throws Exception {
        ThrowMatcher matcher = ThrowMatcher.create().within(Duration.ofSeconds(60));
        List<Executor> hops = hops();
        AtomicInteger strangers = new AtomicInteger();
        scheduler.scheduleWithFixedDelay(
                () -> hops.get(strangers.incrementAndGet() % hops.size()).execute(failing("a stranger's")),
                0,
                2,
                TimeUnit.MILLISECONDS);

        Crowd.run(5_000, 64, number -> {
            Random random = new Random(number);
            Executor first = hops.get(random.nextInt(hops.size()));
            Executor second = hops.get(random.nextInt(hops.size()));
            if (number % 2 == 0) {
                assertThat(matcher.catchAndMatch(() -> first.execute(() -> second.execute(failing("of " + number)))))
                        .hasMessage("of " + number);
            } else {
                AtomicBoolean ended = new AtomicBoolean();
                matcher.assertNothingThrown(() -> {
                    assertThat(IntStream.range(0, 64).parallel().sum()).isEqualTo(2016);
                    first.execute(() -> second.execute(() -> ended.set(true)));
                });
                assertThat(ended).isTrue();
            }
        });

        assertThat(strangers).hasPositiveValue();
        assertThat(entries(Class.forName(INTERNAL + "Tickets"), "BY_TASK")).isEmpty();
        assertThat(entries(Class.forName(INTERNAL + "Tickets"), "INDIRECT")).isEmpty();
        Object backlogs = ReflectionTestUtils.getField(Class.forName(INTERNAL + "Backlog"), "OF_QUEUE");
        assertThat(entries(backlogs, "entries").values())
                .isNotEmpty()
                .allMatch(backlog -> entries(backlog, "lines").isEmpty());
    }

    private List<Executor> hops() {
        List<Executor> hops = new ArrayList<>(List.<Executor>of(
                pool,
                pool::submit,
                forkJoin::submit,
                task -> scheduler.schedule(task, 1, TimeUnit.MILLISECONDS),
                task -> new Thread(task).start(),
                CompletableFuture::runAsync,
                task -> Mono.fromRunnable(task)
                        .subscribeOn(Schedulers.boundedElastic())
                        .subscribe(),
                task -> Tasks.launch(Dispatchers.getDefault(), task)));
        if (Runtime.version().feature() >= 21) {
            hops.add(Tasks.onVirtualThreads());
        }
        return hops;
    }

    /** Without a stack trace, since thousands of these are printed. */
    private static Runnable failing(String message) {
        return () -> {
            Boom boom = new Boom(message);
            boom.setStackTrace(new StackTraceElement[0]);
            throw boom;
        };
    }

    private static Map<?, ?> entries(Object owner, String field) {
        return (Map<?, ?>)
                (owner instanceof Class<?> type
                        ? ReflectionTestUtils.getField(type, field)
                        : ReflectionTestUtils.getField(owner, field));
    }
}
