/** Background work: {@code @Async} methods, executor beans and event listeners. */
@NullMarked
package io.github.throwmatcher.internal.capture.async;

import org.jspecify.annotations.NullMarked;
