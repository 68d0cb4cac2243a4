/** The record of a request: what it raised on the server, and who sent it. */
@NullMarked
package io.github.throwmatcher.internal.http;

import org.jspecify.annotations.NullMarked;
