/** The words of every failure. */
@NullMarked
package io.github.throwmatcher.internal.report;

import org.jspecify.annotations.NullMarked;
