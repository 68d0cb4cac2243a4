package io.github.throwmatcher.internal.support;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads an exception. Its methods are the application's code, or a mock's, so they may throw or return null. */
public final class Throwables {
    private Throwables() {}

    public static @Nullable String messageOf(Throwable exception) {
        try {
            return exception.getMessage();
        } catch (Throwable unreadable) {
            return "(its getMessage() threw " + unreadable.getClass().getName() + ")";
        }
    }

    public static Stream<StackTraceElement> framesOf(Throwable exception) {
        return elementsOf(exception::getStackTrace);
    }

    public static Stream<Throwable> suppressedBy(Throwable exception) {
        return elementsOf(exception::getSuppressed);
    }

    /** Whether a test runner could print it with all its causes. One that cannot would break the report that it is attached to. */
    public static boolean isPrintable(Throwable exception) {
        try {
            for (Throwable link : Wrappers.chain(exception)) {
                Objects.requireNonNull(link.toString(), link.getMessage());
                Objects.requireNonNull(List.of(link.getStackTrace()), link.getLocalizedMessage());
            }
            new Throwable("", exception).printStackTrace(new PrintWriter(Writer.nullWriter()));
            return true;
        } catch (Throwable unprintable) {
            return false;
        }
    }

    private static <T> Stream<T> elementsOf(Supplier<T[]> array) {
        try {
            return Arrays.stream(array.get()).filter(Objects::nonNull);
        } catch (Throwable unreadable) {
            return Stream.empty();
        }
    }

    /** Throws the exception as it is, even a checked one. The result is only there to be thrown, so that the compiler knows. */
    @SuppressWarnings("unchecked")
    public static <E extends Throwable> RuntimeException rethrow(Throwable exception) throws E {
        throw (E) exception;
    }
}
