/** Requests to Spring MVC, through MockMvc or a real servlet container. */
@NullMarked
package io.github.throwmatcher.internal.capture.servlet;

import org.jspecify.annotations.NullMarked;
