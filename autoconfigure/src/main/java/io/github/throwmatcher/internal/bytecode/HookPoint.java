package io.github.throwmatcher.internal.bytecode;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Type;

/**
 * Advice for a method of one class.
 *
 * @param method a name for all overloads, or {@code name/2} for those with two parameters; {@code a|b} where versions
 *     of the class differ
 * @param inside what {@link Advice.Exit#inside} is shown: {@link #CAUGHT}, or the result of each call of a method whose name starts with this
 * @param isOptional whether threads can still be followed in a version of the library that lacks the method
 */
public record HookPoint(
        String className,
        String method,
        Advice advice,
        @Nullable String inside,
        boolean isOptional) {

    /** Asks for each exception that the method catches. */
    public static final String CAUGHT = "catch";

    public HookPoint(String className, String method, Advice advice) {
        this(className, method, advice, null, false);
    }

    /** It is asked about every method of the class, so the name alone rules most of them out. */
    boolean matches(String name, String descriptor) {
        if (!method.contains(name)) {
            return false;
        }
        List<String> alternatives = List.of(method.split("\\|", -1));
        return alternatives.contains(name) || alternatives.contains(name + "/" + Type.getArgumentCount(descriptor));
    }

    @Override
    public String toString() {
        return className + "." + method;
    }
}
