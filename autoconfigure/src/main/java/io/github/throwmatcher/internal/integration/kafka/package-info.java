/** Follows Kafka's records from a producer to Spring's listener containers. */
@NullMarked
package io.github.throwmatcher.internal.integration.kafka;

import org.jspecify.annotations.NullMarked;
