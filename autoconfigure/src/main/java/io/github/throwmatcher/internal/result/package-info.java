/** What a call returned and can still fail: futures, publishers and the like. Also what its code has thrown away unused. */
@NullMarked
package io.github.throwmatcher.internal.result;

import org.jspecify.annotations.NullMarked;
