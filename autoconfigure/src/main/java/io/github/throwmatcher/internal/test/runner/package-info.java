/** The listeners through which test runners tell of each test's start and end. */
@NullMarked
package io.github.throwmatcher.internal.test.runner;

import org.jspecify.annotations.NullMarked;
