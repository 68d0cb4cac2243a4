package io.github.throwmatcher.internal.request.holdback;

import io.github.throwmatcher.internal.request.holdback.Step.Kind;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.springframework.asm.Handle;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;

/** Reduces one method's bytecode to steps. */
final class StepReader extends MethodVisitor {

    private static final String MATCHER = "io/github/throwmatcher/web/ThrownMatcher";
    private static final String MATCHER_DESCRIPTOR = "L" + MATCHER + ";";
    private static final Set<String> SENDING = Set.of("perform", "exchange", "asyncExchange", "exchangeSuccessfully");

    private final List<Step> steps = new ArrayList<>();
    private final Map<Integer, String> ownMethodsByStep = new HashMap<>();
    private final Set<Integer> matcherVariables = new HashSet<>();
    private final String owner;
    private final String name;
    private final String descriptor;
    private int line;

    StepReader(String owner, int access, String name, String descriptor) {
        super(SpringAsmInfo.ASM_VERSION);
        this.owner = owner;
        this.name = name;
        this.descriptor = descriptor;
        int slot = Modifier.isStatic(access) ? 0 : 1;
        for (Type parameter : Type.getArgumentTypes(descriptor)) {
            if (parameter.getDescriptor().equals(MATCHER_DESCRIPTOR)) {
                matcherVariables.add(slot);
            }
            slot += parameter.getSize();
        }
    }

    String name() {
        return name;
    }

    String signature() {
        return name + descriptor;
    }

    /** A method that sends a request of its own has the matcher for that one. */
    boolean checksWithMatcher() {
        return has(Kind.MATCHER) && !has(Kind.REQUEST);
    }

    List<Step> steps(Predicate<String> ownMethodUsesMatcher) {
        List<Step> resolved = new ArrayList<>(steps);
        ownMethodsByStep.forEach((at, signature) -> {
            if (ownMethodUsesMatcher.test(signature)) {
                resolved.set(at, steps.get(at).as(Kind.MATCHER));
            }
        });
        return resolved;
    }

    @Override
    public void visitLineNumber(int number, Label start) {
        line = number;
    }

    @Override
    public void visitMethodInsn(int opcode, String type, String method, String signature, boolean onInterface) {
        if (type.equals("kotlin/jvm/internal/Intrinsics")) {
            return; // A null check on a copy of the value.
        }
        if (type.equals(owner)) {
            ownMethodsByStep.put(steps.size(), method + signature);
        }
        if (type.equals(MATCHER) || signature.endsWith(MATCHER_DESCRIPTOR)) {
            add(Kind.MATCHER, method, 0);
        } else {
            add(
                    type.startsWith("org/springframework/test/web/") && SENDING.contains(method)
                            ? Kind.REQUEST
                            : Kind.CALL,
                    method,
                    0);
        }
        if (signature.endsWith(")V") && !method.equals("<init>")) {
            add(Kind.DISCARD);
        }
    }

    @Override
    public void visitInvokeDynamicInsn(String method, String signature, Handle bootstrap, Object... arguments) {
        for (Object argument : arguments) {
            if (argument instanceof Handle lambda && lambda.getOwner().equals(owner)) {
                ownMethodsByStep.put(steps.size(), lambda.getName() + lambda.getDesc());
                add(Kind.CALL);
            }
        }
    }

    @Override
    public void visitFieldInsn(int opcode, String type, String field, String fieldDescriptor) {
        if (opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC) {
            add(Kind.DISCARD);
        } else if (fieldDescriptor.equals(MATCHER_DESCRIPTOR)) {
            add(Kind.MATCHER);
        }
    }

    @Override
    public void visitVarInsn(int opcode, int slot) {
        if (opcode == Opcodes.ALOAD) {
            add(matcherVariables.contains(slot) ? Kind.MATCHER : Kind.LOAD, "", slot);
        } else if (opcode == Opcodes.ASTORE) {
            matcherVariables.remove(slot);
            if (!steps.isEmpty() && steps.get(steps.size() - 1).kind() == Kind.MATCHER) {
                matcherVariables.add(slot);
            }
            add(Kind.STORE, "", slot);
        } else if (opcode >= Opcodes.ISTORE && opcode <= Opcodes.DSTORE) {
            add(Kind.DISCARD);
        }
    }

    @Override
    public void visitInsn(int opcode) {
        if (opcode == Opcodes.POP || opcode == Opcodes.POP2) {
            // javac checks the receiver of a method reference for null, and pops a copy of it.
            if (steps.isEmpty() || !steps.get(steps.size() - 1).name().equals("requireNonNull")) {
                add(Kind.DISCARD);
            }
        } else if (opcode == Opcodes.ARETURN) {
            add(Kind.RETURN);
        } else if (opcode == Opcodes.ATHROW || (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN)) {
            add(Kind.EXIT);
        }
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
        add(Kind.BRANCH);
    }

    @Override
    public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... targets) {
        add(Kind.BRANCH);
    }

    @Override
    public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] targets) {
        add(Kind.BRANCH);
    }

    private boolean has(Kind kind) {
        return steps.stream().anyMatch(step -> step.kind() == kind);
    }

    private void add(Kind kind) {
        add(kind, "", 0);
    }

    private void add(Kind kind, String method, int slot) {
        steps.add(new Step(kind, line, method, slot));
    }
}
