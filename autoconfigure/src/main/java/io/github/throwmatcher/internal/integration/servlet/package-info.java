/** Raises what Spring MVC raises, under MockMvc or in a servlet container. */
@NullMarked
package io.github.throwmatcher.internal.integration.servlet;

import org.jspecify.annotations.NullMarked;
