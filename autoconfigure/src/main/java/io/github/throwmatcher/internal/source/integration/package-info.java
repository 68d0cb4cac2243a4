/** Spring Integration and Cloud Stream's test binder: the error messages on their channels. */
@NullMarked
package io.github.throwmatcher.internal.source.integration;

import org.jspecify.annotations.NullMarked;
