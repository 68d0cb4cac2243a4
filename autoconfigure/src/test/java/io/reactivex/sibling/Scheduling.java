package io.reactivex.sibling;

import io.github.throwmatcher.Call;
import io.reactivex.rxjava3.schedulers.Schedulers;
import java.util.concurrent.Executor;

/** A call that is written in the same family of packages as a jar, as a test is beside a sibling module. */
public record Scheduling(Executor pool) implements Call {

    @Override
    @SuppressWarnings("CheckReturnValue")
    public void run() {
        Schedulers.from(pool).scheduleDirect(() -> {});
    }
}
