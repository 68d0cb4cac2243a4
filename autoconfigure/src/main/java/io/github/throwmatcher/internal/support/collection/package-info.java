/** Small collections that the JDK does not have. */
@NullMarked
package io.github.throwmatcher.internal.support.collection;

import org.jspecify.annotations.NullMarked;
