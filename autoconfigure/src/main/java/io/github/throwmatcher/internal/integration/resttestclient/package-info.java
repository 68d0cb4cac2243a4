/** RestTestClient. */
@NullMarked
package io.github.throwmatcher.internal.integration.resttestclient;

import org.jspecify.annotations.NullMarked;
