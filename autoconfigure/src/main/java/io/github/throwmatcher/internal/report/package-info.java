/** The words of every failure, and the formats of the summary of a run. */
@NullMarked
package io.github.throwmatcher.internal.report;

import org.jspecify.annotations.NullMarked;
