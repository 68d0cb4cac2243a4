/** Hooks in Guava's futures. */
@NullMarked
package io.github.throwmatcher.internal.thread.guava;

import org.jspecify.annotations.NullMarked;
