package io.github.throwmatcher.internal.support;

/** Tells the starter's own classes by name, for code that reads stack traces. */
public final class OwnClasses {

    /** The prefix of every internal class. It comes from a class literal, so that it follows a move. */
    public static final String INTERNAL = OwnClasses.class.getPackageName().replaceFirst("[^.]+$", "");

    private OwnClasses() {}

    public static boolean isInternal(String className) {
        return className.startsWith(INTERNAL);
    }

    /** Whether the class is the starter's, public or not. */
    public static boolean isOwn(Class<?> type) {
        return type.getName().startsWith(INTERNAL.replace("internal.", ""))
                && type.getProtectionDomain().equals(OwnClasses.class.getProtectionDomain());
    }
}
