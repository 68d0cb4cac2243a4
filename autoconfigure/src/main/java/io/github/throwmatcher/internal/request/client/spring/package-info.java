/** Spring's RestClient, RestTemplate and WebClient, and Boot's TestRestTemplate. */
@NullMarked
package io.github.throwmatcher.internal.request.client.spring;

import org.jspecify.annotations.NullMarked;
