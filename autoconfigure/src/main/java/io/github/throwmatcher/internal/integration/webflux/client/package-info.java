/** WebTestClient, on any server. */
@NullMarked
package io.github.throwmatcher.internal.integration.webflux.client;

import org.jspecify.annotations.NullMarked;
