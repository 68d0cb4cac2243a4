package io.github.throwmatcher.internal.capture.raised;

import io.github.throwmatcher.internal.support.WeakIdentityMap;
import io.github.throwmatcher.internal.support.Wrappers;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The exceptions of one piece of work, each of which counts once however many hooks it passes. Those that have been
 * published are remembered only weakly, since an application may keep its work for ever. The work's lock guards this.
 */
public final class WorkFailures {

    private List<Raised> unpublished = List.of();

    /** Nearly all work that fails does so once, and needs no map. */
    private @Nullable WeakReference<Throwable> firstUncaught;

    private @Nullable WeakIdentityMap<Throwable, Fate> others;

    /** Returns false if the exception has been counted already. */
    public boolean add(Raised raised, boolean publishLater) {
        Throwable core = Wrappers.core(raised.exception());
        Fate known = fateOf(core);
        // One exception may fail several futures, and each of those is read, or not, by itself.
        boolean isNew = known == null || (known == Fate.IN_FUTURE && (!raised.inFuture() || raised.wasRead() != null));
        if (isNew) {
            remember(core, raised.fate());
        }
        if (isNew && publishLater) {
            if (unpublished.isEmpty()) {
                unpublished = new ArrayList<>(1);
            }
            unpublished.add(raised);
        }
        return isNew;
    }

    /** An exception that went into a future and was also uncaught counts as uncaught. */
    public List<Raised> takeUnpublished() {
        List<Raised> due = unpublished;
        unpublished = List.of();
        if (due.size() > 1) {
            due.removeIf(raised -> raised.inFuture() && fateOf(Wrappers.core(raised.exception())) == Fate.UNCAUGHT);
        }
        return due;
    }

    private @Nullable Fate fateOf(Throwable core) {
        if (firstUncaught != null && firstUncaught.refersTo(core)) {
            return Fate.UNCAUGHT;
        }
        return others == null ? null : others.get(core);
    }

    private void remember(Throwable core, Fate fate) {
        if (firstUncaught == null && fate == Fate.UNCAUGHT) {
            firstUncaught = new WeakReference<>(core);
            return;
        }
        if (others == null) {
            others = new WeakIdentityMap<>();
        }
        others.put(core, fate);
    }
}
