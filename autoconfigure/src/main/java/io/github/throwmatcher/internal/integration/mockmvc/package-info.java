/** MockMvc and the clients on top of it: the filter that records a request, and the reading of its result. */
@NullMarked
package io.github.throwmatcher.internal.integration.mockmvc;

import org.jspecify.annotations.NullMarked;
