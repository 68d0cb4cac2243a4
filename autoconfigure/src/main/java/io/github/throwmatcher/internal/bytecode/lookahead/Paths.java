package io.github.throwmatcher.internal.bytecode.lookahead;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.asm.Label;
import org.springframework.asm.Opcodes;

/** Keeps track of a method's jumps while its steps are read from the top, and so knows whether any path leads past a step. */
final class Paths {

    private final Map<Label, Frame> jumpedTo = new HashMap<>();
    private final Set<Label> passed = new HashSet<>();
    private final Set<Label> skippingTo = new HashSet<>();
    private final Set<Label> loopEnds = new HashSet<>();
    private final Set<Label> loopStarts = new HashSet<>();
    private Frame frame;
    private boolean atLoopStart;
    private boolean fallsThrough = true;
    private boolean mayHaveReturned;
    private boolean neverRuns;

    Paths(List<Step> steps, Frame atStart) {
        this.frame = atStart;
        Set<Label> above = new HashSet<>();
        for (Step step : steps) {
            if (step instanceof Step.Mark mark) {
                above.add(mark.label());
            } else if (step instanceof Step.Jump jump) {
                jump.targets().stream().filter(above::contains).forEach(loopStarts::add);
            }
        }
    }

    Frame frame() {
        return frame;
    }

    /** Whether every path leads through the present step. */
    boolean isSure() {
        return skippingTo.isEmpty() && !mayHaveReturned;
    }

    /** Whether the present step is inside a loop over a collection that has a matcher. */
    boolean isInLoop() {
        return !loopEnds.isEmpty();
    }

    /** Whether the present step runs only for a null that cannot occur. */
    boolean neverRuns() {
        return neverRuns;
    }

    /** The present step has run, so the jumps that lead past it were not taken. */
    void cameThisWay() {
        skippingTo.clear();
        mayHaveReturned = false;
    }

    void arriveAt(Label label) {
        passed.add(label);
        atLoopStart |= loopStarts.contains(label);
        skippingTo.remove(label);
        loopEnds.remove(label);
        Frame other = jumpedTo.remove(label);
        if (other != null) {
            frame = fallsThrough && !neverRuns ? frame.or(other) : other;
            neverRuns = false;
        } else if (!fallsThrough) {
            frame = frame.withEmptyStack();
        }
        fallsThrough = true;
    }

    void jump(Step.Jump jump) {
        List<Value.Loop> compared =
                frame.pop(jump.pops()).stream().map(Value::loop).toList();
        // A collection that has a matcher is not empty, so a jump that is taken for an empty one skips nothing.
        boolean onlyIfEmpty = isTakenOnlyIfEmpty(jump.opcode(), compared);
        for (Label target : jump.targets()) {
            if (leadTo(target) && (!onlyIfEmpty || atLoopStart)) {
                (onlyIfEmpty ? loopEnds : skippingTo).add(target);
            }
        }
        atLoopStart = false;
        fallsThrough = jump.mayFallThrough();
    }

    void jump(Step.NullTest test) {
        boolean isPresent = frame.pop(1).get(0).loop() == Value.Loop.PRESENT;
        if (!(isPresent && test.jumpsIfNull()) && leadTo(test.target())) {
            skippingTo.add(test.target());
            neverRuns = isPresent;
        }
    }

    /**
     * Notes a step that leaves the method.
     *
     * @param returns false for a throw, after which the test does not go on as if nothing had happened
     */
    void leaveMethod(boolean returns) {
        mayHaveReturned |= returns;
        fallsThrough = false;
    }

    /** As for {@code size > 0} and {@code index < size}. A jump for the opposite test is taken for every collection with a matcher. */
    private static boolean isTakenOnlyIfEmpty(int opcode, List<Value.Loop> compared) {
        boolean sizeAlone = compared.equals(List.of(Value.Loop.BOUND));
        boolean indexFirst = compared.equals(List.of(Value.Loop.ZERO, Value.Loop.BOUND));
        boolean sizeFirst = compared.equals(List.of(Value.Loop.BOUND, Value.Loop.ZERO));
        return switch (opcode) {
            case Opcodes.IFEQ, Opcodes.IFLE -> sizeAlone;
            case Opcodes.IF_ICMPGE -> indexFirst;
            case Opcodes.IF_ICMPLE -> sizeFirst;
            case Opcodes.IF_ICMPEQ -> indexFirst || sizeFirst;
            default -> false;
        };
    }

    /** Returns false for a jump backwards, which leads to steps that have been read already. */
    private boolean leadTo(Label target) {
        if (passed.contains(target)) {
            return false;
        }
        jumpedTo.merge(target, frame.copy(), Frame::or);
        return true;
    }
}
