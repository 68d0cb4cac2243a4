/** Decides from the stack whether work is the application's, and so is waited for. */
@NullMarked
package io.github.throwmatcher.internal.thread.handover;

import org.jspecify.annotations.NullMarked;
