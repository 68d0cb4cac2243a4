/** What the starter needs to know of an HTTP client, and its responses as results. */
@NullMarked
package io.github.throwmatcher.internal.http.client;

import org.jspecify.annotations.NullMarked;
