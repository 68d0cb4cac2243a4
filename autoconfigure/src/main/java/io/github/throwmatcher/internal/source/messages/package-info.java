/** What all brokers share: which call sent a message, and which listeners have yet to deal with it. */
@NullMarked
package io.github.throwmatcher.internal.source.messages;

import org.jspecify.annotations.NullMarked;
