/** Follows {@code @Async} methods, also where no agent can attach. */
@NullMarked
package io.github.throwmatcher.internal.source.async;

import org.jspecify.annotations.NullMarked;
