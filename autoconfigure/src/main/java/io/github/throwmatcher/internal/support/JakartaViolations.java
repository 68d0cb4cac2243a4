package io.github.throwmatcher.internal.support;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.validation.ObjectError;
import org.springframework.validation.method.ParameterValidationResult;

/** Reads Jakarta Validation's own violations, also where Spring has wrapped them. Loaded only where that API is present. */
final class JakartaViolations {

    private JakartaViolations() {}

    static Stream<Violation> in(Throwable exception) {
        return exception instanceof ConstraintViolationException invalid && invalid.getConstraintViolations() != null
                ? invalid.getConstraintViolations().stream().map(JakartaViolations::read)
                : Stream.empty();
    }

    /** Returns null unless the error still has the violation that it was made from. */
    static Violation.@Nullable Constraint constraintBehind(ObjectError error) {
        return error.contains(ConstraintViolation.class) ? constraintOf(error.unwrap(ConstraintViolation.class)) : null;
    }

    /** Returns null if some other validator has made the result. */
    static @Nullable Violation behind(ParameterValidationResult result, MessageSourceResolvable error) {
        try {
            return read(result.unwrap(error, ConstraintViolation.class));
        } catch (RuntimeException ofAnotherKind) {
            return null;
        }
    }

    /** A node has the index at which it lies in the node before it, so {@code items[0].name} is "items" and "[0] name". */
    private static Violation read(ConstraintViolation<?> violation) {
        String parameter = null;
        String path = "";
        boolean isInsideAnObject = false;
        for (Path.Node node : violation.getPropertyPath()) {
            if (node.isInIterable()) {
                path += "[" + Objects.toString(node.getIndex() != null ? node.getIndex() : node.getKey(), "") + "]";
            }
            if (node.getKind() == ElementKind.PARAMETER) {
                parameter = node.getName();
            } else if (node.getKind() == ElementKind.PROPERTY) {
                path = Violation.join(path, Objects.toString(node.getName(), ""));
            }
            isInsideAnObject |= node.getKind() == ElementKind.PROPERTY || node.getKind() == ElementKind.BEAN;
        }
        String message = String.valueOf(violation.getMessage());
        return parameter == null || isInsideAnObject
                ? Violation.inside(parameter, path, constraintOf(violation), message)
                : new Violation(List.of(parameter + path), constraintOf(violation), message);
    }

    private static Violation.@Nullable Constraint constraintOf(ConstraintViolation<?> violation) {
        if (violation.getConstraintDescriptor() == null) {
            return null;
        }
        Class<?> type = violation.getConstraintDescriptor().getAnnotation().annotationType();
        return new Violation.Constraint(type.getSimpleName(), type);
    }
}
