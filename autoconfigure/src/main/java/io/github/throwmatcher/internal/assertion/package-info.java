/** Runs and judges one assertion, or one test. */
@NullMarked
package io.github.throwmatcher.internal.assertion;

import org.jspecify.annotations.NullMarked;
