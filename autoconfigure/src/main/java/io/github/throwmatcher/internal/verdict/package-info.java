/** Runs one assertion, watches what its call has returned, and judges it. */
@NullMarked
package io.github.throwmatcher.internal.verdict;

import org.jspecify.annotations.NullMarked;
