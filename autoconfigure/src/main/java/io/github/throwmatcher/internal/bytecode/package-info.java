/** Reads and rewrites class files: what code does with a value, and the weaver that puts advice into loaded classes. */
@NullMarked
package io.github.throwmatcher.internal.bytecode;

import org.jspecify.annotations.NullMarked;
