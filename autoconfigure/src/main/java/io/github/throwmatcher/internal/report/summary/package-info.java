/** What a whole run has found, and its three forms: text, JSON and HTML. */
@NullMarked
package io.github.throwmatcher.internal.report.summary;

import org.jspecify.annotations.NullMarked;
