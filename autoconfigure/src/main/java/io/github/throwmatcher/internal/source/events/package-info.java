/** Event listeners and transaction callbacks, whose exceptions Spring only logs. */
@NullMarked
package io.github.throwmatcher.internal.source.events;

import org.jspecify.annotations.NullMarked;
