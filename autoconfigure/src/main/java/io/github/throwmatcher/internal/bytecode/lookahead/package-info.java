/** The look-ahead, which tells from a test's bytecode whether a matcher will check a response. */
@NullMarked
package io.github.throwmatcher.internal.bytecode.lookahead;

import org.jspecify.annotations.NullMarked;
