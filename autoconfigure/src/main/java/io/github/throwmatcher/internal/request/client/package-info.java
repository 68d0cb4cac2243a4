/** Lists the test clients. Each sub-package announces one client's requests and reads its responses. */
@NullMarked
package io.github.throwmatcher.internal.request.client;

import org.jspecify.annotations.NullMarked;
