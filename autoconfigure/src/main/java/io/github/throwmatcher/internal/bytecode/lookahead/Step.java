package io.github.throwmatcher.internal.bytecode.lookahead;

import java.util.List;
import org.springframework.asm.Label;
import org.springframework.asm.Type;

/** One instruction, reduced to what bears on where a value goes. */
sealed interface Step {

    record Target(String owner, String name, String descriptor, boolean hasReceiver) {

        Target in(String otherOwner) {
            return new Target(otherOwner, name, descriptor, hasReceiver);
        }

        int slots() {
            return (Type.getArgumentsAndReturnSizes(descriptor) >> 2) - (hasReceiver ? 0 : 1);
        }
    }

    record Field(String owner, String name) {}

    /** A call. It is virtual if the receiver's own class decides which code runs. */
    record Invoke(Target method, boolean isVirtual, int line) implements Step {

        /** A lambda is called through its interface, by a name that the stack does not show. */
        boolean isCallOf(String name, int onLine) {
            boolean givesObject = Type.getReturnType(method.descriptor()).getSort() == Type.OBJECT;
            return line == onLine && givesObject && (method.name().equals(name) || name.startsWith("lambda$"));
        }
    }

    record Lambda(String implemented, Target body, int captured) implements Step {}

    record Load(int slot) implements Step {}

    record Store(int slot) implements Step {}

    /** Pushes copies of the top slots again, beneath some others. */
    record Duplicate(int slots, int beneath) implements Step {}

    record Swap() implements Step {}

    /** A new array, or an object before its constructor has run. */
    record Create(int pops, String type) implements Step {}

    /** A cast to one of the interfaces through which clients take a matcher. */
    record CastForClient() implements Step {}

    record StoreInArray() implements Step {}

    record LoadFromArray() implements Step {}

    record ArrayLength() implements Step {}

    sealed interface Assignment extends Step {

        Field field();
    }

    record SetField(Field field) implements Assignment {}

    record SetStaticField(Field field) implements Assignment {}

    record GetField(Field field) implements Step {}

    /** Any other instruction. What it pushes does not depend on what it pops. */
    record Plain(int pops, int pushes, Value pushed) implements Step {}

    record Jump(int opcode, int pops, List<Label> targets, boolean mayFallThrough) implements Step {}

    record NullTest(boolean jumpsIfNull, Label target) implements Step {}

    record Mark(Label label) implements Step {}

    record Return(boolean withObject) implements Step {}

    record Throw() implements Step {}
}
