package io.github.throwmatcher.internal.context;

/**
 * Something in a context that can raise exceptions, and is not followed.
 *
 * @param remedy how to follow it, worded to come after the name and a comma
 */
public record UnseenSource(String name, String remedy) {

    public static final UnseenSource THREADS = leftOut("threads, futures and subscriptions");

    public static final UnseenSource SCHEDULED =
            new UnseenSource("@Scheduled methods", "which no call starts; call the method itself");

    static UnseenSource leftOut(String name) {
        return new UnseenSource(name, "which " + Unfollow.KEY + " leaves out");
    }

    @Override
    public String toString() {
        return name + ", " + remedy;
    }
}
