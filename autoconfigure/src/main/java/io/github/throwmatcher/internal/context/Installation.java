package io.github.throwmatcher.internal.context;

import io.github.throwmatcher.internal.capture.BlindSpot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/** What the hooks in one application context have in common: the settings, and what they could not hook. */
public final class Installation {

    public static final String BEAN_NAME = "throwMatcherInstallation";

    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);

    /** For a matcher or a client that belongs to no context. */
    public static final Installation NONE = new Installation(null, null);

    private final @Nullable Supplier<Duration> timeout;
    private final @Nullable Installation parent;
    private final TemporaryHooks hooks = new TemporaryHooks();
    private final List<Clue> clues = new CopyOnWriteArrayList<>();
    private volatile @Nullable BlindSpot inBackground;
    private volatile @Nullable BlindSpot inRequests;

    /** Hooks are created before all properties are known, so the timeout is read later. */
    public Installation(@Nullable Supplier<Duration> timeout, @Nullable Installation parent) {
        this.timeout = timeout;
        this.parent = parent;
    }

    public static Installation in(@Nullable ApplicationContext context) {
        return context != null && context.containsBean(BEAN_NAME)
                ? context.getBean(BEAN_NAME, Installation.class)
                : NONE;
    }

    public Duration timeout() {
        return timeout == null ? DEFAULT_TIMEOUT : timeout.get();
    }

    public TemporaryHooks hooks() {
        return hooks;
    }

    public void add(Clue clue) {
        clues.add(clue);
    }

    public List<String> findings(Clue.Kind kind) {
        List<String> findings = new ArrayList<>(parent == null ? List.of() : parent.findings(kind));
        for (Clue clue : clues) {
            String finding = clue.kind() == kind ? clue.finding().get() : null;
            if (finding != null && !findings.contains(finding)) {
                findings.add(finding);
            }
        }
        return findings;
    }

    public void cannotFollowBackground(BlindSpot blindSpot) {
        inBackground = blindSpot;
    }

    public void cannotSeeRequests(BlindSpot blindSpot) {
        inRequests = blindSpot;
    }

    public @Nullable BlindSpot backgroundBlindSpot() {
        return inBackground == null && parent != null ? parent.backgroundBlindSpot() : inBackground;
    }

    public @Nullable BlindSpot requestBlindSpot() {
        return inRequests == null && parent != null ? parent.requestBlindSpot() : inRequests;
    }
}
