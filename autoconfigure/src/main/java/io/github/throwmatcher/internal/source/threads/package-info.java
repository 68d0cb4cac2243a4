/** Follows work onto any thread, by advice in the JDK, Spring, Reactor, Guava and the coroutines of Kotlin. */
@NullMarked
package io.github.throwmatcher.internal.source.threads;

import org.jspecify.annotations.NullMarked;
