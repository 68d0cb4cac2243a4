/** Follows work onto any thread, through advice that is woven into the JDK and into libraries. */
@NullMarked
package io.github.throwmatcher.internal.background.thread;

import org.jspecify.annotations.NullMarked;
