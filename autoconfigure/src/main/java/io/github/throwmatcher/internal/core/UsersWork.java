package io.github.throwmatcher.internal.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The name of work that a test's own hook follows, through the public {@code Work}. Such work also answers for one hand-over to a source
 * that is not followed, such as a Quartz job: if it is started during that hand-over, or on the same thread before it.
 */
public final class UsersWork {

    private final String name;
    private final Thread starter = Thread.currentThread();
    private final AtomicBoolean answersForAHandOver = new AtomicBoolean();

    /** One hand-over, as the subject of a scope. */
    public record HandingOver(String source, List<UsersWork> candidates) {

        /** Work that another thread has begun to run is that of some other hand-over. */
        public HandingOver(String source, TrackedWork sender) {
            this(source, new ArrayList<>());
            for (UnfinishedWork each : Objects.requireNonNull(sender.owner()).unfinished()) {
                if (each.name() instanceof UsersWork own
                        && own.starter.equals(Thread.currentThread())
                        && !each.hasBegunOnAnotherThread()) {
                    candidates.add(0, own);
                }
            }
        }

        /** Returns whether any such work follows what was handed over, and uses up the latest that does. */
        public boolean isFollowedByHand() {
            return candidates.stream().anyMatch(work -> !work.answersForAHandOver.getAndSet(true));
        }
    }

    public UsersWork(String name) {
        this.name = name;
        HandingOver during = Scope.find(HandingOver.class);
        if (during != null) {
            during.candidates().add(0, this);
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
