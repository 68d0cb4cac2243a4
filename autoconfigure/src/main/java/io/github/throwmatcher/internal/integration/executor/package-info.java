/** Follows the tasks of Spring's executors. */
@NullMarked
package io.github.throwmatcher.internal.integration.executor;

import org.jspecify.annotations.NullMarked;
