package io.github.throwmatcher.internal.support;

import java.net.URL;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells the application's classes from those of libraries. Work that the application hands over is waited for, and a library's own
 * work is not.
 *
 * @param packages classes in these packages and below are the application's, even if they come in a jar
 * @param leftOut the names of classes that are treated as a library's, together with their lambdas and nested classes
 */
public record ApplicationCode(List<String> packages, List<String> leftOut) {

    /** The start of a package that names who owns it: {@code com.acme}, {@code io.github.acme}, {@code uk.co.acme} or {@code shop}. */
    private static final Pattern OWNER = Pattern.compile(
            "(?:[a-z]{2,3}|info)\\.(?:(?:github|gitlab|bitbucket|apache|eclipse|google|springframework|jetbrains|codehaus|com?|org|gov|ac|edu|net)\\.)?+\\w+"
                    + "|(?![a-z]{2,3}\\.)\\w+");

    private static final ClassValue<String> OWNER_OF_TEST = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> test) {
            Matcher owner = OWNER.matcher(test.getPackageName());
            return owner.lookingAt() && !OwnClasses.isOwn(test) ? owner.group() : "";
        }
    };

    /** A test's package says whose code is under test, so a test in {@code com.acme.orders} adds all of {@code com.acme}. */
    public static ApplicationCode of(List<String> packages, List<String> leftOut, Class<?>... tests) {
        List<String> all = new ArrayList<>(packages);
        for (Class<?> test : tests) {
            all.add(OWNER_OF_TEST.get(test));
        }
        return new ApplicationCode(all, leftOut);
    }

    /** Whether the class comes from this build: from a directory, or from a jar in Maven's or Gradle's output. */
    public static boolean isBuiltHere(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        URL location = source == null ? null : source.getLocation();
        return location != null
                && location.getProtocol().equals("file")
                && location.getPath().matches(".*(/|/(target|build/libs)/[^/]+\\.jar)")
                && !OwnClasses.isOwn(type);
    }

    public boolean includes(Class<?> type) {
        return (isInPackages(type.getName()) && !OwnClasses.isOwn(type)) || isBuiltHere(type);
    }

    public boolean isInPackages(String className) {
        return startsWithAny(className, packages, ".");
    }

    public boolean leavesOut(Class<?> type) {
        return leftOut.contains(type.getName()) || startsWithAny(type.getName(), leftOut, "$");
    }

    /** The nearest class on the current thread's stack that is the application's or is left out. Spring's proxies are passed over. */
    public Optional<Class<?>> nearestCaller() {
        return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
                        .filter(type ->
                                !type.getName().contains("$$SpringCGLIB$$") && (leavesOut(type) || includes(type)))
                        .findFirst());
    }

    /** The topmost frame of the application's, in the exception's stack trace or else in that of its nearest cause that has one. */
    public Optional<StackTraceElement> nearestFrame(Throwable exception) {
        return Wrappers.chain(exception).stream()
                .flatMap(Throwables::framesOf)
                .filter(frame -> frame.getModuleName() == null
                        && !frame.getClassName().contains("$$")
                        && includes(frame.getClassName()))
                .findFirst();
    }

    private boolean includes(String className) {
        return ByName.find(className, ApplicationCode.class.getClassLoader())
                .map(this::includes)
                .orElseGet(() -> isInPackages(className));
    }

    private static boolean startsWithAny(String name, List<String> prefixes, String separator) {
        return prefixes.stream()
                .anyMatch(prefix -> name.startsWith(prefix) && name.startsWith(separator, prefix.length()));
    }
}
