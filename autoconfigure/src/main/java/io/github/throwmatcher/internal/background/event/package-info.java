/** Follows event listeners, and the callbacks of a transaction. */
@NullMarked
package io.github.throwmatcher.internal.background.event;

import org.jspecify.annotations.NullMarked;
