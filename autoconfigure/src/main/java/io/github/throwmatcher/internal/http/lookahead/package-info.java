/** Reads the bytecode of a test that waits for a response, to see whether a matcher is about to get that response. */
@NullMarked
package io.github.throwmatcher.internal.http.lookahead;

import org.jspecify.annotations.NullMarked;
