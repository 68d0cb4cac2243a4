/** Spring's RestClient, RestTemplate and WebClient, and Boot's TestRestTemplate. */
@NullMarked
package io.github.throwmatcher.internal.integration.restclient;

import org.jspecify.annotations.NullMarked;
