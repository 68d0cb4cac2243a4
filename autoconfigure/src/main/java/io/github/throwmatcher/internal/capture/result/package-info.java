/** Futures, publishers and responses that a call returns. */
@NullMarked
package io.github.throwmatcher.internal.capture.result;

import org.jspecify.annotations.NullMarked;
