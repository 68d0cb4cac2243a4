/** Watches a whole test for the exceptions that its background work loses. */
@NullMarked
package io.github.throwmatcher.internal.assertion.lost;

import org.jspecify.annotations.NullMarked;
