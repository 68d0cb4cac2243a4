/** Spring for GraphQL: the exceptions of data fetchers, and the responses of its clients. */
@NullMarked
package io.github.throwmatcher.internal.source.graphql;

import org.jspecify.annotations.NullMarked;
