package io.github.throwmatcher.testing;

/** Work that is still running when the call that started it returns. */
public final class Late {

    private Late() {}

    public static Runnable run(Runnable task) {
        return run(15, task);
    }

    public static Runnable run(long millis, Runnable task) {
        return () -> {
            pause(millis);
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
