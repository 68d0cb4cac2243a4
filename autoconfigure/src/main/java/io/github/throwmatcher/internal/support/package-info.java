/** Clocks, threads, weak maps and the unwrapping of exceptions. */
@NullMarked
package io.github.throwmatcher.internal.support;

import org.jspecify.annotations.NullMarked;
