package io.github.throwmatcher.internal.source.threads;

/** What is handed over, as a report calls it. */
enum Kind {
    THREAD("a thread"),
    POOL_TASK("a task of a thread pool"),
    FORK_JOIN_TASK("a task of a fork/join pool"),
    TIMER("a scheduled task"),
    STAGE("a stage of a CompletableFuture"),
    FUTURE("a future"),
    SUBSCRIPTION("a subscription"),
    COROUTINE("a coroutine");

    private final String noun;

    Kind(String noun) {
        this.noun = noun;
    }

    String noun() {
        return noun;
    }
}
