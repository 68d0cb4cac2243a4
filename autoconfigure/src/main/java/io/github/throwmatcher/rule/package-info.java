/** What a test expects of an exception. Rules are values: they use no threads and no application context. */
@NullMarked
package io.github.throwmatcher.rule;

import org.jspecify.annotations.NullMarked;
