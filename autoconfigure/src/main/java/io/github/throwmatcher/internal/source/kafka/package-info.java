/** Follows Kafka's records from a producer to Spring's listener containers. */
@NullMarked
package io.github.throwmatcher.internal.source.kafka;

import org.jspecify.annotations.NullMarked;
