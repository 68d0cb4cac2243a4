package io.github.throwmatcher.internal.bytecode;

import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;

/** Reads a method's bytecode, and knows on which line of the source each instruction stands. */
public abstract class LineVisitor extends MethodVisitor {

    private int line;

    protected LineVisitor() {
        super(SpringAsmInfo.ASM_VERSION);
    }

    @Override
    public final void visitLineNumber(int number, Label start) {
        line = number;
    }

    /** That of the instruction which is being visited. */
    protected final int line() {
        return line;
    }
}
