package io.github.throwmatcher.internal.support;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.validation.BindValidationException;
import org.springframework.boot.origin.OriginProvider;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.context.support.DefaultMessageSourceResolvable;
import org.springframework.core.MethodParameter;
import org.springframework.util.ClassUtils;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import org.springframework.validation.method.MethodValidationResult;
import org.springframework.validation.method.ParameterErrors;
import org.springframework.validation.method.ParameterValidationResult;

/** Reads the errors in Spring's and Boot's exceptions. Those of the web stacks implement the same two interfaces as the others. */
final class SpringViolations {

    private SpringViolations() {}

    static Stream<Violation> in(Throwable exception) {
        if (exception instanceof Errors errors) {
            String parameter = parameterOf(exception);
            return errors.getAllErrors().stream().map(error -> read(parameter, "", error));
        }
        if (exception instanceof MethodValidationResult method) {
            return Stream.concat(
                    method.getParameterValidationResults().stream().flatMap(SpringViolations::ofParameter),
                    method.getCrossParameterValidationResults().stream()
                            .map(error -> Violation.inside(null, "", constraintByCode(error), messageOf(error))));
        }
        return exception instanceof BindValidationException properties
                ? properties.getValidationErrors().getAllErrors().stream().map(error -> read(null, "", error))
                : Stream.empty();
    }

    private static Stream<Violation> ofParameter(ParameterValidationResult result) {
        String parameter = nameOf(result.getMethodParameter());
        Object place = result.getContainerIndex() != null ? result.getContainerIndex() : result.getContainerKey();
        String index = place == null ? "" : "[" + place + "]";
        return result.getResolvableErrors().stream().map(error -> {
            Violation original = Violation.JAKARTA_PRESENT ? JakartaViolations.behind(result, error) : null;
            if (original != null) {
                return original;
            }
            return result instanceof ParameterErrors && error instanceof ObjectError ofObject
                    ? read(parameter, index, ofObject)
                    : new Violation(List.of(Objects.toString(parameter, "") + index), null, messageOf(error));
        });
    }

    private static Violation read(@Nullable String parameter, String index, ObjectError error) {
        Violation.Constraint constraint = Violation.JAKARTA_PRESENT ? JakartaViolations.constraintBehind(error) : null;
        return Violation.inside(
                parameter,
                Violation.join(index, error instanceof FieldError ofField ? ofField.getField() : ""),
                constraint == null && error instanceof OriginProvider ? constraintByCode(error) : constraint,
                messageOf(error));
    }

    /**
     * Guesses the constraint where the violation itself has been dropped: in Boot's copy of an error, and in an error across
     * parameters. Spring gives a constraint's error the annotation's name as its code, and the field as its first argument.
     */
    private static Violation.@Nullable Constraint constraintByCode(MessageSourceResolvable error) {
        Object[] arguments = error.getArguments();
        String code = codeOf(error);
        return code != null
                        && arguments != null
                        && arguments.length > 0
                        && arguments[0] instanceof DefaultMessageSourceResolvable
                ? new Violation.Constraint(code, null)
                : null;
    }

    /** A Spring {@code Validator} may give only a code. */
    private static String messageOf(MessageSourceResolvable error) {
        return error.getDefaultMessage() != null ? error.getDefaultMessage() : Objects.toString(codeOf(error), "");
    }

    private static @Nullable String codeOf(MessageSourceResolvable error) {
        String[] codes = error.getCodes();
        return codes == null || codes.length == 0 ? null : codes[codes.length - 1];
    }

    /**
     * Names the parameter that was invalid. Spring MVC's exception has the first getter and WebFlux's the second, and both are
     * optional.
     */
    private static @Nullable String parameterOf(Throwable exception) {
        for (String name : List.of("getParameter", "getMethodParameter")) {
            if (ClassUtils.hasMethod(exception.getClass(), name, new Class<?>[0])
                    && ByName.callWith(exception, name) instanceof MethodParameter parameter) {
                return nameOf(parameter);
            }
        }
        return null;
    }

    /** Returns null for a return value. */
    private static @Nullable String nameOf(MethodParameter parameter) {
        return parameter.getParameterIndex() < 0
                ? null
                : Objects.requireNonNullElse(
                        parameter.getParameterName(), parameter.getParameter().getName());
    }
}
