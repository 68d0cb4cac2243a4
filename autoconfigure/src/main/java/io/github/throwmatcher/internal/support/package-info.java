/** Clocks, threads, weak maps, and access to what libraries keep private. */
@NullMarked
package io.github.throwmatcher.internal.support;

import org.jspecify.annotations.NullMarked;
