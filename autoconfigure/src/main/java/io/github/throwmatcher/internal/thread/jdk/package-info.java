/** Hooks in the JDK's threads, pools, timers and futures. */
@NullMarked
package io.github.throwmatcher.internal.thread.jdk;

import org.jspecify.annotations.NullMarked;
