/** For following work on sources that ThrowMatcher does not know. */
@NullMarked
package io.github.throwmatcher.spi;

import org.jspecify.annotations.NullMarked;
