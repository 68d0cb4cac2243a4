/** An exception as it was seen, what became of it, and what it therefore counts for. */
@NullMarked
package io.github.throwmatcher.internal.capture.raised;

import org.jspecify.annotations.NullMarked;
