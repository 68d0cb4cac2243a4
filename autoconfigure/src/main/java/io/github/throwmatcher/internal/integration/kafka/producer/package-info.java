/** What a call sends to Kafka: who is to get it, and whether the broker takes it. */
@NullMarked
package io.github.throwmatcher.internal.integration.kafka.producer;

import org.jspecify.annotations.NullMarked;
