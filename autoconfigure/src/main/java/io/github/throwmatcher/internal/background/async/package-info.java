/** Follows {@code @Async} methods. */
@NullMarked
package io.github.throwmatcher.internal.background.async;

import org.jspecify.annotations.NullMarked;
