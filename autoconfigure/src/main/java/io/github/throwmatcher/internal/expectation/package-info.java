/** What an assertion asks for, and how each exception compares with it. */
@NullMarked
package io.github.throwmatcher.internal.expectation;

import org.jspecify.annotations.NullMarked;
