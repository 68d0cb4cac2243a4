/** Follows Kafka's records from a producer to Spring's listener containers. */
@NullMarked
package io.github.throwmatcher.internal.background.message.kafka;

import org.jspecify.annotations.NullMarked;
