/** Kafka's listener containers: which record they have, and how each attempt at it ends. */
@NullMarked
package io.github.throwmatcher.internal.integration.kafka.listener;

import org.jspecify.annotations.NullMarked;
