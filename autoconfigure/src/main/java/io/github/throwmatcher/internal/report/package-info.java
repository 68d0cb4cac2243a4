/** The verdict, and the one place that words failures. */
@NullMarked
package io.github.throwmatcher.internal.report;

import org.jspecify.annotations.NullMarked;
