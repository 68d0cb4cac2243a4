package io.github.throwmatcher.internal.background.thread;

import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.Work;
import org.jspecify.annotations.Nullable;

/**
 * An executor bean's word that what it is about to hand to the JDK is its task. That is followed under the bean's name,
 * even if a library gave it to the bean.
 */
public final class Claim {

    private static final ThreadLocal<@Nullable Claim> PENDING = new ThreadLocal<>();

    private final Following following;
    private final @Nullable String noun;
    private volatile @Nullable Work work;

    private Claim(Following following, @Nullable String noun) {
        this.following = following;
        this.noun = noun;
    }

    /** Null if the capture does not follow threads. */
    public static @Nullable Claim onNextHandOver(Capture capture, String noun) {
        Following following = capture.attachment(Following.class);
        Claim claim = following == null ? null : new Claim(following, noun);
        if (claim != null) {
            PENDING.set(claim);
        }
        return claim;
    }

    /** The bean follows the task itself, so a test that follows threads must not count it again. */
    public static void alreadyCounted(Capture capture) {
        Following ofTest = Following.of(capture, 0);
        if (ofTest != null) {
            PENDING.set(new Claim(ofTest, null));
        }
    }

    /** For an exception that the bean's decorator may swallow. */
    public void fail(Throwable exception) {
        Work claimed = work;
        if (claimed != null) {
            claimed.fail(exception, false);
        }
    }

    static @Nullable Claim take(Following following) {
        Claim claim = PENDING.get();
        if (claim == null) {
            return null;
        }
        PENDING.set(null);
        return claim.following.equals(following) ? claim : null;
    }

    @Nullable
    Work redeem() {
        Work claimed = noun == null ? null : following.capture().follow(WaitingRule.name(noun, following));
        work = claimed;
        return claimed;
    }
}
