package io.github.throwmatcher.internal.support;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A function of the starter's own that passes a future's outcome on to another future. The hooks on futures do not take
 * it for the application's reading of a failure.
 */
public interface Relay extends BiFunction<@Nullable Object, @Nullable Throwable, @Nullable Object> {}
