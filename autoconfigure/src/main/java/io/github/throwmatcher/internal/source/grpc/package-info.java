/** gRPC, as Spring gRPC sets it up. A call is recorded as an HTTP request is. */
@NullMarked
package io.github.throwmatcher.internal.source.grpc;

import org.jspecify.annotations.NullMarked;
