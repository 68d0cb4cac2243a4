package io.github.throwmatcher.internal.source.threads;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.TrackedWork;
import io.github.throwmatcher.testing.Crowd;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class TicketsTest {

    private static final int THREADS = 8;
    private static final int ROUNDS = 100_000;

    @AutoClose
    private final ThreadTracker tracker =
            new ThreadTracker(Capture.standalone(), Duration.ofSeconds(1), Settings.DEFAULT.applicationCode());

    /** A task that missed its ticket would run unseen, and its assertion would wait for it in vain. */
    @Test
    void aTicketIsFoundWhileOtherThreadsCancelEachOthers() throws Exception {
        Object waiting = new Object();
        Object contested = new Object();
        Object future = new Object();
        Ticket ticket = Tickets.put(waiting, TrackedWork.NONE, tracker);
        Tickets.cancelWith(ticket, future);
        AtomicInteger misses = new AtomicInteger();

        Crowd.run(THREADS, thread -> {
            for (int round = 0; round < ROUNDS; round++) {
                Tickets.cancelWith(Tickets.put(contested, TrackedWork.NONE, tracker), contested);
                Tickets.cancel(contested);
                if (Tickets.of(waiting) == null || Tickets.cancelledWith(future).isEmpty()) {
                    misses.incrementAndGet();
                }
            }
        });

        assertThat(misses).hasValue(0);
    }
}
