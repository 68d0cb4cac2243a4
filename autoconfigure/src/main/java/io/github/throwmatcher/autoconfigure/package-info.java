/** Conditions, properties and wiring. */
@NullMarked
package io.github.throwmatcher.autoconfigure;

import org.jspecify.annotations.NullMarked;
