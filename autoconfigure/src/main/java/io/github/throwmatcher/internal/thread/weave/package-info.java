/** Puts advice into methods of classes that are already loaded. Knows nothing of what the advice is for. */
@NullMarked
package io.github.throwmatcher.internal.thread.weave;

import org.jspecify.annotations.NullMarked;
