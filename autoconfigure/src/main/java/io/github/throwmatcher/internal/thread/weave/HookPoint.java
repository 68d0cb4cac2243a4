package io.github.throwmatcher.internal.thread.weave;

import java.util.List;
import org.springframework.asm.Type;

/**
 * Advice for a method of one class.
 *
 * @param method a name for all overloads, or {@code name/2} for those with two parameters; {@code a|b} where versions
 *     of the class differ
 */
public record HookPoint(String className, String method, Advice advice) {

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
