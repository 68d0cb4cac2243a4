/** Spring MVC, under MockMvc or in a servlet container, and the test clients on top of it. */
@NullMarked
package io.github.throwmatcher.internal.source.servlet;

import org.jspecify.annotations.NullMarked;
