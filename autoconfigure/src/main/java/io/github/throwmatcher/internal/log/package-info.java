/** The log as a second witness: it tells of exceptions that were caught where no hook looks. */
@NullMarked
package io.github.throwmatcher.internal.log;

import org.jspecify.annotations.NullMarked;
