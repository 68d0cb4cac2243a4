/** The switch that follows work onto any thread, and the self-test of its hooks. */
@NullMarked
package io.github.throwmatcher.internal.thread;

import org.jspecify.annotations.NullMarked;
