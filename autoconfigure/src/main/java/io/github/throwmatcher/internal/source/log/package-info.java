/** Hears the exceptions that are handed to Logback or Log4j 2. */
@NullMarked
package io.github.throwmatcher.internal.source.log;

import org.jspecify.annotations.NullMarked;
