/** Lists everything that is followed. Each source has a package below this one. */
@NullMarked
package io.github.throwmatcher.internal.source;

import org.jspecify.annotations.NullMarked;
