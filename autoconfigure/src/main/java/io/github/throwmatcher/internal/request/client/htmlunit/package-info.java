/** HtmlUnit. */
@NullMarked
package io.github.throwmatcher.internal.request.client.htmlunit;

import org.jspecify.annotations.NullMarked;
