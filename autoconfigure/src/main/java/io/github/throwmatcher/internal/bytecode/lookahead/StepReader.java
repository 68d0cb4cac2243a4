package io.github.throwmatcher.internal.bytecode.lookahead;

import java.util.ArrayList;
import java.util.List;
import org.springframework.asm.Handle;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.util.ObjectUtils;

/** Reduces one method's bytecode to steps. */
final class StepReader extends MethodVisitor {

    /** How many stack slots each instruction without an operand pops and pushes, in the order of the opcodes. */
    private static final String EFFECTS = "00 01 01 01 01 01 01 01 01 02 02 01 01 01 02 02 " // constants
            + "-- ".repeat(30)
            + "21 22 21 22 21 21 21 21 " // array loads
            + "-- ".repeat(25)
            + "30 40 30 40 -- 30 30 30 10 20 -- -- -- -- -- -- -- " // array stores, pops
            + "21 42 21 42 ".repeat(5) // arithmetic
            + "11 22 11 22 21 32 21 32 21 32 21 42 21 42 21 42 -- " // negation, shifts, logic
            + "12 11 12 21 21 22 11 12 12 21 22 21 11 11 11 41 21 21 41 41 " // conversions, comparisons
            + "-- ".repeat(37)
            + "11 -- -- -- 10 10"; // array length, monitors

    final List<Step> steps = new ArrayList<>();
    private int line;

    StepReader() {
        super(SpringAsmInfo.ASM_VERSION);
    }

    @Override
    public void visitLabel(Label label) {
        steps.add(new Step.Mark(label));
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
        Step.Target method = new Step.Target(owner, name, descriptor, opcode != Opcodes.INVOKESTATIC);
        steps.add(new Step.Invoke(method, method.hasReceiver() && opcode != Opcodes.INVOKESPECIAL, line));
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
        int captured = new Step.Target("", name, descriptor, false).slots();
        if (arguments.length > 1
                && arguments[1] instanceof Handle body
                && bootstrap.getOwner().endsWith("/LambdaMetafactory")) {
            steps.add(new Step.Lambda(
                    name,
                    new Step.Target(
                            body.getOwner(), body.getName(), body.getDesc(), body.getTag() != Opcodes.H_INVOKESTATIC),
                    captured));
        } else {
            plain(captured, Type.getReturnType(descriptor).getSize());
        }
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        int receiver = opcode == Opcodes.GETFIELD || opcode == Opcodes.PUTFIELD ? 1 : 0;
        int size = Type.getType(descriptor).getSize();
        Step.Field field = new Step.Field(owner, name);
        if (opcode == Opcodes.PUTFIELD && size == 1) {
            steps.add(new Step.SetField(field));
        } else if (opcode == Opcodes.PUTSTATIC && size == 1) {
            steps.add(new Step.SetStaticField(field));
        } else if (opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC) {
            plain(receiver + size, 0);
        } else if (Libraries.isOurMatcher(Type.getType(descriptor))) {
            steps.add(new Step.Plain(receiver, size, Value.MATCHER));
        } else if (name.equals("INSTANCE") && descriptor.equals("L" + owner + ";")) {
            steps.add(new Step.Create(
                    0, owner)); // Before Kotlin 2, a lambda that captures nothing is a class with one instance.
        } else if (Type.getType(descriptor).getSort() >= Type.ARRAY) {
            steps.add(receiver == 1 ? new Step.GetField(field) : new Step.Plain(0, 1, Value.OTHER.readFrom(field)));
        } else {
            plain(receiver, size);
        }
    }

    @Override
    public void visitVarInsn(int opcode, int slot) {
        switch (opcode) {
            case Opcodes.ALOAD, Opcodes.ILOAD -> steps.add(new Step.Load(slot));
            case Opcodes.ASTORE, Opcodes.ISTORE -> steps.add(new Step.Store(slot));
            case Opcodes.LLOAD, Opcodes.DLOAD -> plain(0, 2);
            case Opcodes.LSTORE, Opcodes.DSTORE -> plain(2, 0);
            case Opcodes.FSTORE -> plain(1, 0);
            default -> plain(0, 1);
        }
    }

    @Override
    public void visitInsn(int opcode) {
        if (opcode >= Opcodes.DUP && opcode <= Opcodes.DUP2_X2) {
            steps.add(new Step.Duplicate((opcode - Opcodes.DUP) / 3 + 1, (opcode - Opcodes.DUP) % 3));
        } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
            steps.add(new Step.Return(opcode == Opcodes.ARETURN));
        } else {
            steps.add(
                    switch (opcode) {
                        case Opcodes.SWAP -> new Step.Swap();
                        case Opcodes.AASTORE -> new Step.StoreInArray();
                        case Opcodes.AALOAD -> new Step.LoadFromArray();
                        case Opcodes.ARRAYLENGTH -> new Step.ArrayLength();
                        case Opcodes.ICONST_0 -> new Step.Plain(0, 1, Value.of(Value.Loop.ZERO));
                        case Opcodes.ICONST_1, Opcodes.ICONST_2, Opcodes.ICONST_3, Opcodes.ICONST_4, Opcodes.ICONST_5 ->
                            new Step.Plain(0, 1, Value.CONSTANT);
                        case Opcodes.ATHROW -> new Step.Throw();
                        default ->
                            new Step.Plain(
                                    EFFECTS.charAt(3 * opcode) - '0',
                                    EFFECTS.charAt(3 * opcode + 1) - '0',
                                    Value.OTHER);
                    });
        }
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
        steps.add(new Step.Plain(opcode == Opcodes.NEWARRAY ? 1 : 0, 1, Value.CONSTANT));
    }

    @Override
    public void visitLdcInsn(Object constant) {
        int size = constant instanceof Long || constant instanceof Double ? 2 : 1;
        boolean isPlain = constant instanceof String || constant instanceof Number;
        steps.add(new Step.Plain(0, size, isPlain ? Value.CONSTANT : Value.OTHER));
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
        if (opcode == Opcodes.NEW || opcode == Opcodes.ANEWARRAY) {
            steps.add(new Step.Create(opcode == Opcodes.NEW ? 0 : 1, type));
        } else if (opcode == Opcodes.INSTANCEOF) {
            plain(1, 1);
        } else if (Libraries.isOurMatcher(type)) {
            steps.add(new Step.Plain(1, 1, Value.MATCHER));
        } else if (Libraries.MATCHERS_OF_CLIENTS.contains(type)) {
            steps.add(new Step.CastForClient());
        }
    }

    @Override
    public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
        plain(dimensions, 1);
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
        if (opcode == Opcodes.IFNULL || opcode == Opcodes.IFNONNULL) {
            steps.add(new Step.NullTest(opcode == Opcodes.IFNULL, target));
            return;
        }
        int compared = opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE ? 2 : 1;
        boolean always = opcode == Opcodes.GOTO;
        steps.add(new Step.Jump(opcode, always ? 0 : compared, List.of(target), !always));
    }

    @Override
    public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... targets) {
        steps.add(new Step.Jump(
                Opcodes.TABLESWITCH, 1, List.of(ObjectUtils.addObjectToArray(targets, otherwise)), false));
    }

    @Override
    public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] targets) {
        visitTableSwitchInsn(0, 0, otherwise, targets);
    }

    private void plain(int pops, int pushes) {
        steps.add(new Step.Plain(pops, pushes, Value.OTHER));
    }

    @Override
    public void visitLineNumber(int number, Label start) {
        line = number;
    }
}
