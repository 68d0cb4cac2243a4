package io.github.throwmatcher.internal.core;

import io.github.throwmatcher.internal.support.Appending;
import io.github.throwmatcher.internal.support.WeakIdentityMap;
import io.github.throwmatcher.internal.support.Wrappers;
import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The exceptions of one piece of work, each of which counts once however many hooks it passes. Those that have been
 * published are remembered only weakly, since an application may keep its work for ever. The work's lock guards this.
 */
public final class WorkFailures {

    private List<Raised> unpublished = List.of();

    /** Nearly all work that fails does so once, and needs no map. */
    private @Nullable WeakReference<Throwable> first;

    private @Nullable Fate fateOfFirst;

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
            unpublished = Appending.to(unpublished, raised);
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
        if (first != null && first.refersTo(core)) {
            return fateOfFirst;
        }
        return others == null ? null : others.get(core);
    }

    private void remember(Throwable core, Fate fate) {
        if (first == null) {
            first = new WeakReference<>(core);
        }
        if (first.refersTo(core)) {
            fateOfFirst = fate;
            return;
        }
        if (others == null) {
            others = new WeakIdentityMap<>();
        }
        others.put(core, fate);
    }
}
