/** MockMvc, MockMvcTester and the Kotlin DSL. */
@NullMarked
package io.github.throwmatcher.internal.request.client.mockmvc;

import org.jspecify.annotations.NullMarked;
