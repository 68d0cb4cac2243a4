/** Follows the tasks of Spring's executors. */
@NullMarked
package io.github.throwmatcher.internal.background.executor;

import org.jspecify.annotations.NullMarked;
