/** Jersey, whose exception mappers keep an exception from the servlet container. */
@NullMarked
package io.github.throwmatcher.internal.integration.jersey;

import org.jspecify.annotations.NullMarked;
