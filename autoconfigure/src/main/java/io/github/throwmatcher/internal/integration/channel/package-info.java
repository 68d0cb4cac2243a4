/** Spring Integration, and with it the test binder of Spring Cloud Stream: the error messages on their channels. */
@NullMarked
package io.github.throwmatcher.internal.integration.channel;

import org.jspecify.annotations.NullMarked;
