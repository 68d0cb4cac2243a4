/** Reads the violations in the exceptions of Jakarta Validation, Spring and Boot into one form. */
@NullMarked
package io.github.throwmatcher.internal.support.violation;

import org.jspecify.annotations.NullMarked;
