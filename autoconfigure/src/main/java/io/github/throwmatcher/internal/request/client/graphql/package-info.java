/** GraphQlTester and GraphQlClient. */
@NullMarked
package io.github.throwmatcher.internal.request.client.graphql;

import org.jspecify.annotations.NullMarked;
