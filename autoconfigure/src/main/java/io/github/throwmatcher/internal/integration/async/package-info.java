/** Follows {@code @Async} methods. */
@NullMarked
package io.github.throwmatcher.internal.integration.async;

import org.jspecify.annotations.NullMarked;
