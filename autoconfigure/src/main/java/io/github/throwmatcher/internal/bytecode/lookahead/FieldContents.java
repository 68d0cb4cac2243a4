package io.github.throwmatcher.internal.bytecode.lookahead;

import io.github.throwmatcher.internal.support.ByName;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Label;
import org.springframework.asm.Type;
import org.springframework.util.ReflectionUtils;

/**
 * Tells which code runs for a call on a helper that a test keeps in a field. That is known where every assignment to the
 * field can be read, and all of them create an object of the same class, or the same lambda.
 */
final class FieldContents {

    private FieldContents() {}

    /** Returns null if it is not known, and for a lambda. */
    static @Nullable String classOf(Value helper) {
        return onlySourceOf(helper) instanceof Step.Create create ? create.type() : null;
    }

    /** The method, with the arguments that come before the call's own. Null if it is not known. */
    static Value.@Nullable Closure codeFor(Step.Target called, Value receiver) {
        Step source = onlySourceOf(receiver);
        if (source instanceof Step.Create create) {
            return new Value.Closure(called.name(), called.in(create.type()), List.of(receiver));
        }
        if (source instanceof Step.Lambda lambda) {
            return new Value.Closure(
                    lambda.implemented(), lambda.body(), Collections.nCopies(lambda.captured(), Value.OTHER));
        }
        return null;
    }

    private static @Nullable Step onlySourceOf(Value helper) {
        Field field = declarationOf(helper.origin());
        Set<Step> sources = field == null ? Set.of() : sourcesOf(field);
        return sources.size() == 1 ? sources.iterator().next() : null;
    }

    /** The code names an inherited field by the subclass that uses it. */
    private static @Nullable Field declarationOf(Step.@Nullable Field named) {
        if (named == null || Libraries.contains(named.owner())) {
            return null;
        }
        return ByName.find(named.owner(), null)
                .map(type -> ReflectionUtils.findField(type, named.name()))
                .orElse(null);
    }

    /** Finds the step that gives the value in each assignment to the field. */
    private static Set<Step> sourcesOf(Field field) {
        Step.Field assigned = new Step.Field(Type.getInternalName(field.getDeclaringClass()), field.getName());
        Set<Step> sources = new HashSet<>();
        for (Class<?> writer : classesThatMayAssign(field)) {
            for (Step.Target method : ClassCode.methodsOf(writer.getName())) {
                List<Step> steps = withoutLineMarks(ClassCode.stepsOf(method));
                for (int at = 1; at < steps.size(); at++) {
                    if (steps.get(at) instanceof Step.Assignment assignment
                            && assignment.field().equals(assigned)) {
                        sources.add(asCreation(steps.get(at - 1)));
                    }
                }
            }
        }
        return sources;
    }

    /** None if that cannot be told: any class may assign an open field, and Spring or Mockito one with an annotation. */
    private static List<Class<?>> classesThatMayAssign(Field field) {
        if (field.getAnnotations().length > 0) {
            return List.of();
        }
        if (Modifier.isFinal(field.getModifiers())) {
            return List.of(field.getDeclaringClass());
        }
        return Modifier.isPrivate(field.getModifiers())
                ? List.of(field.getDeclaringClass().getNestMembers())
                : List.of();
    }

    /** The marks that stay are those where two paths meet, so that the step above gives only one of the possible values. */
    private static List<Step> withoutLineMarks(List<Step> steps) {
        Set<Label> jumpedTo = new HashSet<>();
        for (Step step : steps) {
            if (step instanceof Step.Jump jump) {
                jumpedTo.addAll(jump.targets());
            } else if (step instanceof Step.NullTest test) {
                jumpedTo.add(test.target());
            }
        }
        List<Step> kept = new ArrayList<>(steps);
        kept.removeIf(step -> step instanceof Step.Mark mark && !jumpedTo.contains(mark.label()));
        return kept;
    }

    private static Step asCreation(Step step) {
        return step instanceof Step.Invoke call && call.method().name().equals("<init>")
                ? new Step.Create(0, call.method().owner())
                : step;
    }
}
