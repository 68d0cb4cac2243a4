package io.github.throwmatcher.internal.support;

import java.net.URL;
import java.security.CodeSource;
import java.util.List;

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
