/** The tests and assertions that are running, whichever runner has started them. */
@NullMarked
package io.github.throwmatcher.internal.run.active;

import org.jspecify.annotations.NullMarked;
