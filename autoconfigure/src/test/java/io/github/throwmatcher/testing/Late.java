package io.github.throwmatcher.testing;

/** Work that is still running when the call that started it returns. */
public final class Late {

    private Late() {}

    public static Runnable run(Runnable task) {
        return () -> {
            pause(15);
            task.run();
        };
    }

    public static Runnable failing(String message) {
        return run(() -> {
            throw new Boom(message);
        });
    }

    public static void pause(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException interrupt) {
            throw new IllegalStateException(interrupt);
        }
    }
}
