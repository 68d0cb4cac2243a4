/** What every assertion and watched test keeps: its work, the record of what was thrown, and what could not be seen. */
@NullMarked
package io.github.throwmatcher.internal.core;

import org.jspecify.annotations.NullMarked;
