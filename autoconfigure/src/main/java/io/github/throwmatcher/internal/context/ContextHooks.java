package io.github.throwmatcher.internal.context;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.core.DebugLog;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;

/** What the hooks in one application context have in common: the settings, and what they could not hook. */
public final class ContextHooks {

    public static final String BEAN_NAME = "throwMatcherInstallation";

    /** The hooks of a matcher or a client that belongs to no context. */
    public static final ContextHooks NONE = new ContextHooks(null, null);

    private final @Nullable Supplier<Settings> settings;
    private final @Nullable ContextHooks parent;
    private final TemporaryHooks hooks = new TemporaryHooks();
    private final List<Clue> clues = new CopyOnWriteArrayList<>();
    private volatile @Nullable ConfigurableApplicationContext context;
    private volatile @Nullable BlindSpot inBackground;
    private volatile @Nullable BlindSpot inRequests;

    /**
     * Makes the hooks of one context, or of none.
     *
     * @param settings asked later, since hooks are created before all properties are known; null for those of the run
     */
    public ContextHooks(@Nullable Supplier<Settings> settings, @Nullable ContextHooks parent) {
        this.settings = settings;
        this.parent = parent;
    }

    public static ContextHooks in(@Nullable ApplicationContext context) {
        return context != null && context.containsBean(BEAN_NAME)
                ? context.getBean(BEAN_NAME, ContextHooks.class)
                : NONE;
    }

    /** The hooks of the context that the current thread's call or watched test belongs to. */
    public static ContextHooks ofRunningCall() {
        Capture capture = CurrentCapture.get();
        return capture == null
                ? NONE
                : Objects.requireNonNullElse(capture.resources().get(ContextHooks.class), NONE);
    }

    /** The call or the test belongs to this context, for as long as its capture is open. */
    public void adopt(Capture capture) {
        capture.resources().computeIfAbsent(ContextHooks.class, () -> this);
    }

    public Settings settings() {
        return settings == null ? RunSettings.get() : settings.get();
    }

    public TemporaryHooks temporary() {
        return hooks;
    }

    public void belongTo(ConfigurableApplicationContext own) {
        context = own;
    }

    /** Those of this context and its parents, while they are open. */
    public Stream<ConfigurableListableBeanFactory> beanFactories() {
        return Stream.concat(
                parent == null ? Stream.empty() : parent.beanFactories(),
                Stream.ofNullable(context)
                        .filter(ConfigurableApplicationContext::isActive)
                        .map(ConfigurableApplicationContext::getBeanFactory));
    }

    /** The sources in this context and its parents that are not followed, and the classes that the settings leave out. */
    public List<UnseenSource> unseen() {
        Stream<UnseenSource> classes = settings().unfollow().classes().stream()
                .map(name -> UnseenSource.leftOut("the work that " + name + " hands over"));
        return Stream.concat(beanFactories().flatMap(beans -> OptionalSource.unseenIn(beans, settings())), classes)
                .distinct()
                .toList();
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
        DebugLog.blindSpot(blindSpot);
        inBackground = blindSpot;
    }

    public void cannotSeeRequests(BlindSpot blindSpot) {
        DebugLog.blindSpot(blindSpot);
        inRequests = blindSpot;
    }

    public @Nullable BlindSpot backgroundBlindSpot() {
        return inBackground == null && parent != null ? parent.backgroundBlindSpot() : inBackground;
    }

    /** Why silence proves nothing for a call or a test in this context. Returns null if it does. */
    public @Nullable BlindSpot blindSpotFor(Capture capture) {
        BlindSpot inContext = backgroundBlindSpot();
        return inContext != null ? inContext : capture.blindSpot();
    }

    public @Nullable BlindSpot requestBlindSpot() {
        return inRequests == null && parent != null ? parent.requestBlindSpot() : inRequests;
    }
}
