/** Keeps track of a task from its hand-over until it has run, without wrapping it. */
@NullMarked
package io.github.throwmatcher.internal.thread.ticket;

import org.jspecify.annotations.NullMarked;
