/** Raises what the controllers of Spring for GraphQL raise, over HTTP or straight from a tester. */
@NullMarked
package io.github.throwmatcher.internal.request.server.graphql;

import org.jspecify.annotations.NullMarked;
