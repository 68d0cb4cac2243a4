/** Application events: a multicaster's error handler, and what listeners return. */
@NullMarked
package io.github.throwmatcher.internal.integration.event;

import org.jspecify.annotations.NullMarked;
