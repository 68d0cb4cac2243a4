package io.github.throwmatcher;

import io.github.throwmatcher.internal.assertion.lost.Policy;
import io.github.throwmatcher.internal.context.LostExceptions;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.MergedAnnotations.SearchStrategy;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Reads the two annotations of a test, from its method outwards. */
final class Policies {

    private static final ClassValue<List<Annotation>> OF_CLASS = new ClassValue<>() {
        @Override
        protected List<Annotation> computeValue(Class<?> type) {
            return nearestFirst(type);
        }
    };

    private Policies() {}

    static Policy of(Object test, Method method, LostExceptions byProperty) {
        List<Annotation> annotations = new ArrayList<>(nearestFirst(method));
        addFromClasses(test.getClass(), test, annotations);
        List<Class<? extends Throwable>> allowed =
                !annotations.isEmpty() && annotations.get(0) instanceof AllowLostExceptions allow
                        ? List.of(allow.value())
                        : List.of();
        // Allowing some types says nothing about the others, so for those the search goes on.
        for (Annotation annotation : annotations) {
            if (!(annotation instanceof AllowLostExceptions allow)) {
                return new Policy(LostExceptions.FAIL, allowed);
            }
            if (allow.value().length == 0) {
                return new Policy(LostExceptions.IGNORE, allowed);
            }
        }
        return new Policy(byProperty, allowed);
    }

    /** A nested class may run inside a subclass of the class that encloses it, which only its instance shows. */
    private static void addFromClasses(Class<?> type, @Nullable Object instance, List<Annotation> annotations) {
        annotations.addAll(OF_CLASS.get(type));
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

    /** Where both stand side by side, the allowance is the nearer. */
    private static List<Annotation> nearestFirst(AnnotatedElement element) {
        MergedAnnotations annotations = MergedAnnotations.from(element, SearchStrategy.TYPE_HIERARCHY);
        return Stream.<MergedAnnotation<? extends Annotation>>concat(
                        annotations.stream(AllowLostExceptions.class), annotations.stream(FailOnLostExceptions.class))
                .sorted(Comparator.<MergedAnnotation<?>>comparingInt(MergedAnnotation::getAggregateIndex)
                        .thenComparingInt(MergedAnnotation::getDistance))
                .<Annotation>map(MergedAnnotation::synthesize)
                .toList();
    }
}
