/** Keeps an unhandled exception from the client when, and only when, a matcher is about to ask for it. */
@NullMarked
package io.github.throwmatcher.internal.http.holdback;

import org.jspecify.annotations.NullMarked;
