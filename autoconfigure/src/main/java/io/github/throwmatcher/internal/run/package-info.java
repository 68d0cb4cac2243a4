/** The listeners of test runners, the watched test, and the summary of a run. */
@NullMarked
package io.github.throwmatcher.internal.run;

import org.jspecify.annotations.NullMarked;
