/** The record of a call: its work, exceptions and blind spots. */
@NullMarked
package io.github.throwmatcher.internal.capture;

import org.jspecify.annotations.NullMarked;
