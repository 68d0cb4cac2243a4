/** REST Assured, on a real port and over MockMvc. */
@NullMarked
package io.github.throwmatcher.internal.request.client.restassured;

import org.jspecify.annotations.NullMarked;
