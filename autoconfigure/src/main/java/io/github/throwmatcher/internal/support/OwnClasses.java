package io.github.throwmatcher.internal.support;

/** Tells the starter's own classes from those of tests, which may share its packages. */
public final class OwnClasses {

    /** These prefixes come from a class literal, so that they follow a move. */
    private static final String INTERNAL = OwnClasses.class.getPackageName().replaceFirst("[^.]+$", "");

    private static final String ROOT = INTERNAL.replace("internal.", "");

    private OwnClasses() {}

    /** Whether the class is the starter's, public or not. */
    public static boolean isOwn(Class<?> type) {
        return type.getName().startsWith(ROOT)
                && type.getProtectionDomain().equals(OwnClasses.class.getProtectionDomain());
    }

    /** As {@link #isOwn(Class)}, for a name from a stack trace or a class file. */
    public static boolean isOwn(String className) {
        String name = className.replace('/', '.');
        return name.startsWith(ROOT)
                && ByName.find(name.replaceFirst("\\$.*", ""), OwnClasses.class.getClassLoader())
                        .filter(OwnClasses::isOwn)
                        .isPresent();
    }

    /** Whether the class is the starter's, and no part of its public API. */
    public static boolean isInternal(String className) {
        return className.startsWith(INTERNAL) && isOwn(className);
    }
}
