/** Follows JMS messages from a connection factory to Spring's listener containers. */
@NullMarked
package io.github.throwmatcher.internal.source.jms;

import org.jspecify.annotations.NullMarked;
