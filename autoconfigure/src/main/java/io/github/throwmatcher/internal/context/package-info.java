/** The settings, and what the hooks of one application context have in common. */
@NullMarked
package io.github.throwmatcher.internal.context;

import org.jspecify.annotations.NullMarked;
