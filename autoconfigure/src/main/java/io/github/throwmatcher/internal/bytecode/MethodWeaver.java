package io.github.throwmatcher.internal.bytecode;

import static org.springframework.asm.Opcodes.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;

/**
 * Rewrites one method to this, with {@code exit} in a new last local variable.
 *
 * <pre>{@code
 * Object exit = Bridge.enter(point, this, first, second, third, fourth);
 * try {
 *     ... Bridge.returned(result, exit); return result; ...
 * } catch (Throwable thrown) {
 *     Bridge.threw(thrown, exit);
 *     throw thrown;
 * }
 * }</pre>
 *
 * A constructor only calls {@code enter}, before it returns.
 */
final class MethodWeaver extends MethodVisitor {

    private static final String OBJECT = "Ljava/lang/Object;";
    private static final int ARGUMENTS = 4;
    private static final int MORE_STACK = ARGUMENTS + 3;

    private final String bridge;
    private final int point;
    private final Target method;
    private final @Nullable String inside;
    private final Label body = new Label();
    private final Set<Label> catchBlocks = new HashSet<>();
    private boolean atCatchBlock;

    /**
     * The method that is rewritten.
     *
     * @param locals how many slots the method uses, which makes it the first free one
     */
    record Target(boolean isStatic, boolean isConstructor, Type type, int locals) {}

    MethodWeaver(MethodVisitor out, String bridge, int point, @Nullable String inside, Target method) {
        super(SpringAsmInfo.ASM_VERSION, out);
        this.bridge = bridge;
        this.point = point;
        this.inside = inside;
        this.method = method;
    }

    @Override
    public void visitCode() {
        super.visitCode();
        if (!method.isConstructor()) {
            enter();
            super.visitVarInsn(ASTORE, method.locals());
            super.visitLabel(body);
        }
    }

    @Override
    public void visitTryCatchBlock(Label start, Label end, Label handler, @Nullable String type) {
        if (type != null && HookPoint.CAUGHT.equals(inside)) { // A finally block has no type.
            catchBlocks.add(handler);
        }
        super.visitTryCatchBlock(start, end, handler, type);
    }

    /** A catch block's first instruction comes after its frame, so {@link #visitFrame} puts the advice in. */
    @Override
    public void visitLabel(Label label) {
        atCatchBlock |= catchBlocks.contains(label);
        super.visitLabel(label);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
        super.visitMethodInsn(opcode, owner, name, descriptor, onInterface);
        if (inside != null && !inside.equals(HookPoint.CAUGHT) && name.startsWith(inside)) {
            showValue();
            super.visitTypeInsn(
                    Opcodes.CHECKCAST, Type.getReturnType(descriptor).getInternalName());
        }
    }

    @Override
    public void visitInsn(int opcode) {
        if (opcode == RETURN && method.isConstructor()) {
            enter();
            super.visitInsn(POP);
        } else if (opcode >= IRETURN && opcode <= RETURN) {
            boolean isBoolean = method.type().getReturnType().getSort() == Type.BOOLEAN;
            super.visitInsn(isBoolean || opcode == ARETURN ? DUP : ACONST_NULL);
            if (isBoolean) {
                box("java/lang/Boolean", "Z");
            }
            leave("returned", OBJECT);
        }
        super.visitInsn(opcode);
    }

    /** Every frame gains the new variable. */
    @Override
    public void visitFrame(int kind, int localCount, Object[] locals, int stackCount, Object[] stack) {
        List<Object> all = new ArrayList<>(Arrays.asList(locals).subList(0, localCount));
        if (!method.isConstructor()) {
            int wide = Collections.frequency(all, LONG) + Collections.frequency(all, DOUBLE);
            all.addAll(Collections.nCopies(method.locals() - localCount - wide, TOP));
            all.add("java/lang/Object");
        }
        super.visitFrame(kind, all.size(), all.toArray(), stackCount, stack);
        if (atCatchBlock) {
            atCatchBlock = false;
            super.visitInsn(Opcodes.DUP);
            showValue();
            super.visitInsn(Opcodes.POP);
        }
    }

    @Override
    public void visitMaxs(int stack, int locals) {
        if (!method.isConstructor()) {
            Label handler = new Label();
            super.visitTryCatchBlock(body, handler, handler, null); // Last, so the method's own handlers come first.
            super.visitLabel(handler);
            visitFrame(F_NEW, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"});
            super.visitInsn(DUP);
            leave("threw", "Ljava/lang/Throwable;");
            super.visitInsn(ATHROW);
        }
        super.visitMaxs(stack + MORE_STACK, locals + 1);
    }

    private void enter() {
        super.visitLdcInsn(point);
        int slot = 0;
        if (method.isStatic()) {
            super.visitInsn(ACONST_NULL);
        } else {
            super.visitVarInsn(ALOAD, slot++);
        }
        Type[] parameters = method.type().getArgumentTypes();
        for (int i = 0; i < ARGUMENTS; i++) {
            Type parameter = i < parameters.length ? parameters[i] : Type.VOID_TYPE;
            load(parameter, slot);
            slot += parameter.getSize();
        }
        super.visitMethodInsn(INVOKESTATIC, bridge, "enter", "(I" + OBJECT.repeat(ARGUMENTS + 1) + ")" + OBJECT, false);
    }

    private void load(Type type, int slot) {
        switch (type.getSort()) {
            case Type.OBJECT, Type.ARRAY -> super.visitVarInsn(ALOAD, slot);
            case Type.LONG -> {
                super.visitVarInsn(LLOAD, slot);
                box("java/lang/Long", "J");
            }
            default -> super.visitInsn(ACONST_NULL);
        }
    }

    private void box(String wrapper, String primitive) {
        super.visitMethodInsn(INVOKESTATIC, wrapper, "valueOf", "(" + primitive + ")L" + wrapper + ";", false);
    }

    private void leave(String how, String value) {
        super.visitVarInsn(ALOAD, method.locals());
        super.visitMethodInsn(INVOKESTATIC, bridge, how, "(" + value + OBJECT + ")V", false);
    }

    private void showValue() {
        super.visitVarInsn(ALOAD, method.locals());
        super.visitMethodInsn(INVOKESTATIC, bridge, "inside", "(" + OBJECT + OBJECT + ")" + OBJECT, false);
    }
}
