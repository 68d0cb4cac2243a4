/** The record of what one request raised, and the way from a client to it. */
@NullMarked
package io.github.throwmatcher.internal.request;

import org.jspecify.annotations.NullMarked;
