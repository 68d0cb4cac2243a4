/** WebTestClient, on any server. */
@NullMarked
package io.github.throwmatcher.internal.request.client.webtestclient;

import org.jspecify.annotations.NullMarked;
