/**
 * RabbitMQ. Nothing here copies the broker's routing. A message that a call publishes carries a header. Once the broker has
 * confirmed it, each queue that has a listener is asked whether it has handed everything out. Any copy of the message has then been
 * read from a socket, and is followed from there.
 */
@NullMarked
package io.github.throwmatcher.internal.source.rabbit;

import org.jspecify.annotations.NullMarked;
