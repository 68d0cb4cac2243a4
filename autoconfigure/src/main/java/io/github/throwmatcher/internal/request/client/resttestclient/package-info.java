/** RestTestClient. */
@NullMarked
package io.github.throwmatcher.internal.request.client.resttestclient;

import org.jspecify.annotations.NullMarked;
