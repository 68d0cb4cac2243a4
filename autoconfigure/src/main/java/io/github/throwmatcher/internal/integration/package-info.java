/** Lists the libraries that are hooked. Each has a package here, with its client and its server side together. */
@NullMarked
package io.github.throwmatcher.internal.integration;

import org.jspecify.annotations.NullMarked;
