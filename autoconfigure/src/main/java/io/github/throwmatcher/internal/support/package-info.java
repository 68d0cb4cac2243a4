/** Plumbing that knows nothing of assertions: clocks, weak maps, reflection and the unwrapping of exceptions. */
@NullMarked
package io.github.throwmatcher.internal.support;

import org.jspecify.annotations.NullMarked;
