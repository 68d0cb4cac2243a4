package io.github.throwmatcher.internal.thread.weave;

/**
 * Advice for a method of one class.
 *
 * @param method a name for all overloads, or {@code name/2} for those with two parameters; {@code a|b} where versions
 *     of the class differ
 */
public record HookPoint(String className, String method, Advice advice) {

    boolean matches(String name, int parameters) {
        for (String alternative : method.split("\\|", -1)) {
            if (alternative.equals(name) || alternative.equals(name + "/" + parameters)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public String toString() {
        return className + "." + method;
    }
}
