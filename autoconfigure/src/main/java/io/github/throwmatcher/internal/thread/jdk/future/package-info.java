/** Hooks in the JDK's futures: what fails them, who looks at that, and the stages that wait for them. */
@NullMarked
package io.github.throwmatcher.internal.thread.jdk.future;

import org.jspecify.annotations.NullMarked;
