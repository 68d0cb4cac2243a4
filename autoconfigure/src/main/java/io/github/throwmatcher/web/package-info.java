/** Matchers for the exceptions that a request raises, and the set-up for clients that are built by hand. */
@NullMarked
package io.github.throwmatcher.web;

import org.jspecify.annotations.NullMarked;
