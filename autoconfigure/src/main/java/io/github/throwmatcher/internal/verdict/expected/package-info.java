/** What an assertion asks for, and how each exception compares with that. */
@NullMarked
package io.github.throwmatcher.internal.verdict.expected;

import org.jspecify.annotations.NullMarked;
