/** Each kind of value that can still fail after the call has returned it. */
@NullMarked
package io.github.throwmatcher.internal.result.kinds;

import org.jspecify.annotations.NullMarked;
