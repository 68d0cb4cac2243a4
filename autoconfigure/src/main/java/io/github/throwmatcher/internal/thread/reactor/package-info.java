/** Hooks in Reactor's subscribers and schedulers. */
@NullMarked
package io.github.throwmatcher.internal.thread.reactor;

import org.jspecify.annotations.NullMarked;
