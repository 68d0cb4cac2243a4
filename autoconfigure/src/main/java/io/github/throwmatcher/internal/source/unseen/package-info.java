/** The sources that are not followed: where they are handed work, so that silence is not taken for proof. */
@NullMarked
package io.github.throwmatcher.internal.source.unseen;

import org.jspecify.annotations.NullMarked;
