package io.github.throwmatcher.internal.source.threads;

/** Marks the one class of the starter's own whose work is followed as the application's is: the self-test of the weaving. */
interface StandInApplication {}
