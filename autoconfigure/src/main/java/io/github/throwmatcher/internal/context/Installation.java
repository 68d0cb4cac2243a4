package io.github.throwmatcher.internal.context;

import io.github.throwmatcher.internal.capture.BlindSpot;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/** What the hooks in one application context have in common: the settings, and what they could not hook. */
public final class Installation {

    public static final String BEAN_NAME = "throwMatcherInstallation";

    /** For a matcher or a client that belongs to no context. */
    public static final Installation NONE = new Installation(() -> Settings.DEFAULT, null);

    private final Supplier<Settings> settings;
    private final @Nullable Installation parent;
    private final TemporaryHooks hooks = new TemporaryHooks();
    private final List<Clue> clues = new CopyOnWriteArrayList<>();
    private volatile @Nullable BlindSpot inBackground;
    private volatile @Nullable BlindSpot inRequests;

    /** Hooks are created before all properties are known, so the settings are read later. */
    public Installation(Supplier<Settings> settings, @Nullable Installation parent) {
        this.settings = settings;
        this.parent = parent;
    }

    public static Installation in(@Nullable ApplicationContext context) {
        return context != null && context.containsBean(BEAN_NAME)
                ? context.getBean(BEAN_NAME, Installation.class)
                : NONE;
    }

    public Settings settings() {
        return settings.get();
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
