/** HtmlUnit. */
@NullMarked
package io.github.throwmatcher.internal.integration.htmlunit;

import org.jspecify.annotations.NullMarked;
