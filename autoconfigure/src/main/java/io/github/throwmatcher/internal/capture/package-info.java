/** The record of what one call or request raised. Each sub-package feeds it from one source. */
@NullMarked
package io.github.throwmatcher.internal.capture;

import org.jspecify.annotations.NullMarked;
