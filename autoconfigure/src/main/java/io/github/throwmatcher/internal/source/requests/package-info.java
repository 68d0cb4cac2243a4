/** The record of a request: what it raised on the server, and who sent it. Every server and client shares it. */
@NullMarked
package io.github.throwmatcher.internal.source.requests;

import org.jspecify.annotations.NullMarked;
