/** Background work. Each sub-package follows one kind. */
@NullMarked
package io.github.throwmatcher.internal.background;

import org.jspecify.annotations.NullMarked;
