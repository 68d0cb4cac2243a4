/** Scheduled methods, whose requests to the application's own port are no test's. */
@NullMarked
package io.github.throwmatcher.internal.integration.scheduling;

import org.jspecify.annotations.NullMarked;
