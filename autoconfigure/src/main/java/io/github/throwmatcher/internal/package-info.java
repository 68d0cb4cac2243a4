/** Runs assertions. Nothing in this package or below it is public API. */
@NullMarked
package io.github.throwmatcher.internal;

import org.jspecify.annotations.NullMarked;
