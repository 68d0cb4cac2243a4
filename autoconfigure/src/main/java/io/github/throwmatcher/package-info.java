/** The entry point: {@link io.github.throwmatcher.ThrowMatcher} and the calls that it takes. */
@NullMarked
package io.github.throwmatcher;

import org.jspecify.annotations.NullMarked;
