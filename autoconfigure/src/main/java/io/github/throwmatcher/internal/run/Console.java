package io.github.throwmatcher.internal.run;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;

/** Writes to the process's own error stream, since a build tool may have sent {@code System.err} to a test's file. */
final class Console {

    private Console() {}

    static void print(String lines) {
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, Charset.defaultCharset()).print("\n" + lines);
    }
}
