/** Hooks in Kotlin's coroutines. */
@NullMarked
package io.github.throwmatcher.internal.thread.kotlin;

import org.jspecify.annotations.NullMarked;
