/** The running tests, and the check for the exceptions that they lose. */
@NullMarked
package io.github.throwmatcher.internal.test;

import org.jspecify.annotations.NullMarked;
