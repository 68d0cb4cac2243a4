/** Recognises the responses of plain HTTP clients, and leads from each to its request. */
@NullMarked
package io.github.throwmatcher.internal.source.clients;

import org.jspecify.annotations.NullMarked;
