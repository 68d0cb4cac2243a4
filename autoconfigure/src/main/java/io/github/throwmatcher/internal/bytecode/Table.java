package io.github.throwmatcher.internal.bytecode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists the {@link HookPoint}s of one library, class by class. Names are separated by spaces. */
public final class Table {

    private final List<HookPoint> points = new ArrayList<>();

    /** What follows applies to each of these classes. */
    public Row in(String prefix, String classNames) {
        return new Row(prefix, classNames, false);
    }

    /** As {@link #in}, for a library that may be absent, or of a version that we have never seen. */
    public Row optionallyIn(String prefix, String classNames) {
        return new Row(prefix, classNames, true);
    }

    public List<HookPoint> points() {
        return points;
    }

    private static Stream<String> words(String text) {
        return Arrays.stream(text.split(" ", -1));
    }

    public final class Row {

        private final List<String> classNames;

        private final boolean isOptional;

        private Row(String prefix, String names, boolean isOptional) {
            this.classNames = words(names).map(name -> prefix + name).toList();
            this.isOptional = isOptional;
        }

        public Row around(String methods, Advice advice) {
            return inside(methods, null, advice);
        }

        /** As {@link #around}, and the advice is also shown the values that {@link HookPoint#inside} describes. */
        public Row inside(String methods, @Nullable String values, Advice advice) {
            for (String className : classNames) {
                words(methods)
                        .forEach(method -> points.add(new HookPoint(className, method, advice, values, isOptional)));
            }
            return this;
        }

        /** Runs the advice when one of the methods is entered or, for a constructor, when that has ended. */
        public Row on(String methods, Consumer<Invocation> advice) {
            return around(methods, call -> {
                advice.accept(call);
                return null;
            });
        }

        /** When the method has returned anything but {@code false}. */
        public Row after(String methods, Consumer<Invocation> advice) {
            return around(methods, call -> (result, thrown) -> {
                if (thrown == null && !Boolean.FALSE.equals(result)) {
                    advice.accept(call);
                }
            });
        }
    }
}
