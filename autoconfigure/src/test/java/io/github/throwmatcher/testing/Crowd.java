package io.github.throwmatcher.testing;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/** Runs one piece of code many times from many threads, and fails with the first failure. */
public final class Crowd {

    public interface Member {
        void run(int number) throws Exception;
    }

    private Crowd() {}

    public static void run(int times, Member member) throws Exception {
        run(times, 16, member);
    }

    public static void run(int times, int atOnce, Member member) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(atOnce);
        try {
            List<Callable<Object>> runs = IntStream.range(0, times)
                    .<Callable<Object>>mapToObj(number -> () -> {
                        member.run(number);
                        return number;
                    })
                    .toList();
            for (Future<Object> run : threads.invokeAll(runs)) {
                run.get();
            }
        } finally {
            threads.shutdownNow();
        }
    }
}
