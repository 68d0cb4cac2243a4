package io.github.throwmatcher.internal.reflect;

import io.github.throwmatcher.internal.support.OwnClasses;
import java.net.URL;
import java.security.CodeSource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the application's classes from those of libraries. */
public final class ApplicationCode {

    private ApplicationCode() {}

    public static boolean isFromDirectory(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        URL location = source == null ? null : source.getLocation();
        return location != null
                && location.getProtocol().equals("file")
                && location.getPath().endsWith("/");
    }

    /** The topmost frame of the application's in the exception's stack trace. */
    public static @Nullable StackTraceElement firstFrame(Throwable exception, List<String> packages) {
        for (StackTraceElement frame : exception.getStackTrace()) {
            String name = frame.getClassName();
            if (frame.getModuleName() == null
                    && !OwnClasses.isInternal(name)
                    && !name.contains("$$")
                    && (isIn(packages, name) || isFromDirectory(name))) {
                return frame;
            }
        }
        return null;
    }

    private static boolean isFromDirectory(String className) {
        try {
            return isFromDirectory(Class.forName(className, false, ApplicationCode.class.getClassLoader()));
        } catch (ClassNotFoundException | LinkageError elsewhere) {
            return false;
        }
    }

    /** Subpackages are included. */
    public static boolean isIn(List<String> packages, String className) {
        for (String name : packages) {
            if (className.startsWith(name) && className.startsWith(".", name.length())) {
                return true;
            }
        }
        return false;
    }
}
