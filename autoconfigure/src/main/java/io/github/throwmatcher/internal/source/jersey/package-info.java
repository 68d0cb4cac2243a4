/** Jersey, whose exception mappers keep an exception from the servlet container. */
@NullMarked
package io.github.throwmatcher.internal.source.jersey;

import org.jspecify.annotations.NullMarked;
