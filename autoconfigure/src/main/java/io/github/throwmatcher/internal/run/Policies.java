package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.internal.context.Allowance;
import io.github.throwmatcher.internal.context.LostExceptions;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.MergedAnnotations.SearchStrategy;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.ReflectionUtils;

/** Reads the two annotations of a test, from its method outwards. */
public final class Policies {

    /** Each test is asked about by the launcher and again by Spring, and a class for each of its tests. */
    private static final Map<AnnotatedElement, List<MergedAnnotation<?>>> FOUND = new ConcurrentReferenceHashMap<>();

    private Policies() {}

    public static Policy of(
            @Nullable Class<?> testClass,
            @Nullable Object instance,
            @Nullable Method method,
            LostExceptions byProperty) {
        List<MergedAnnotation<?>> annotations = new ArrayList<>(method == null ? List.of() : on(method));
        if (testClass != null) {
            addFromClasses(testClass, instance, annotations);
        }
        List<Allowance> allowed = annotations.isEmpty() ? List.of() : allowedBy(annotations.get(0));
        // Allowing some types says nothing about the others, so for those the search goes on.
        for (MergedAnnotation<?> annotation : annotations) {
            if (!isAllowance(annotation)) {
                return new Policy(LostExceptions.FAIL, allowed, true);
            }
            if (allowedBy(annotation).isEmpty()) {
                return byProperty == LostExceptions.IGNORE ? new Policy(byProperty, allowed, false) : Policy.EXEMPT;
            }
        }
        return new Policy(byProperty, allowed, false);
    }

    private static boolean isAllowance(MergedAnnotation<?> annotation) {
        return annotation.getType().getAnnotation(LostExceptionsPolicy.class).allows();
    }

    private static List<Allowance> allowedBy(MergedAnnotation<?> annotation) {
        if (!isAllowance(annotation)) {
            return List.of();
        }
        String text = annotation.getString("message");
        Class<?>[] types = annotation.getClassArray("value");
        return types.length == 0 && !text.isEmpty()
                ? List.of(new Allowance(Throwable.class, text))
                : Arrays.stream(types).map(type -> new Allowance(type, text)).toList();
    }

    /** A nested class may run inside a subclass of the class that encloses it, which only its instance shows. */
    private static void addFromClasses(
            Class<?> type, @Nullable Object instance, List<MergedAnnotation<?>> annotations) {
        annotations.addAll(on(type));
        if (ClassUtils.isInnerClass(type)) {
            Object outer = instance == null ? null : enclosing(instance);
            addFromClasses(outer == null ? type.getEnclosingClass() : outer.getClass(), outer, annotations);
        }
    }

    private static @Nullable Object enclosing(Object instance) {
        for (Field field : instance.getClass().getDeclaredFields()) {
            if (field.isSynthetic() && field.getName().startsWith("this$") && field.trySetAccessible()) {
                return ReflectionUtils.getField(field, instance);
            }
        }
        return null;
    }

    private static List<MergedAnnotation<?>> on(AnnotatedElement element) {
        return Objects.requireNonNull(FOUND.computeIfAbsent(element, Policies::nearestFirst));
    }

    /** Where both stand side by side, the allowance is the nearer. */
    private static List<MergedAnnotation<?>> nearestFirst(AnnotatedElement element) {
        MergedAnnotations annotations = MergedAnnotations.from(element, SearchStrategy.TYPE_HIERARCHY);
        return annotations.stream(LostExceptionsPolicy.class)
                .<MergedAnnotation<?>>map(marker -> Objects.requireNonNull(marker.getMetaSource()))
                .sorted(Comparator.<MergedAnnotation<?>>comparingInt(MergedAnnotation::getAggregateIndex)
                        .thenComparingInt(MergedAnnotation::getDistance)
                        .thenComparing(annotation -> !isAllowance(annotation)))
                .toList();
    }
}
