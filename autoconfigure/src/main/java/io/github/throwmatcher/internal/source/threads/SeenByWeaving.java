package io.github.throwmatcher.internal.source.threads;

import java.util.function.BooleanSupplier;

/** Tells whether a future has been read, which only holds for as long as threads are followed. */
public interface SeenByWeaving extends BooleanSupplier {}
