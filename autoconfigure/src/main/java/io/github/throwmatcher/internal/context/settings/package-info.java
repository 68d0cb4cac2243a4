/** The properties: where they are read from, and what is said about one that is misspelt. */
@NullMarked
package io.github.throwmatcher.internal.context.settings;

import org.jspecify.annotations.NullMarked;
