/** REST Assured, on a real port and over MockMvc. */
@NullMarked
package io.github.throwmatcher.internal.integration.restassured;

import org.jspecify.annotations.NullMarked;
