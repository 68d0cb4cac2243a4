/** Collects what a whole run finds, also on threads that work for no test, and prints it at the end. */
@NullMarked
package io.github.throwmatcher.internal.test.summary;

import org.jspecify.annotations.NullMarked;
