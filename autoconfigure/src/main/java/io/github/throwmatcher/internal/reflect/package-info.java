/** Reflection and the reading of class files, for hooks that a library has no public API for. */
@NullMarked
package io.github.throwmatcher.internal.reflect;

import org.jspecify.annotations.NullMarked;
