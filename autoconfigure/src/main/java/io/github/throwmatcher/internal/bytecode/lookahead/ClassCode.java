package io.github.throwmatcher.internal.bytecode.lookahead;

import io.github.throwmatcher.internal.bytecode.ClassFiles;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Type;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentReferenceHashMap;

/** The methods of one class as steps. One that cannot be read has none, so its client throws as it always did. */
final class ClassCode {

    private static final Map<String, ClassCode> READ = new ConcurrentReferenceHashMap<>();

    private final Map<Step.Target, List<Step>> methods = new LinkedHashMap<>();
    private final Set<Step.Target> overridable = new HashSet<>();

    private ClassCode(String internalName) {
        ClassFiles.read(internalName, null, (access, name, descriptor) -> {
            StepReader reader = new StepReader();
            Step.Target method = new Step.Target(internalName, name, descriptor, !Modifier.isStatic(access));
            methods.put(method, reader.steps);
            if (!Modifier.isPrivate(access) && !Modifier.isFinal(access)) {
                overridable.add(method);
            }
            return reader;
        });
    }

    static Set<Step.Target> methodsOf(String className) {
        return of(className.replace('.', '/')).methods.keySet();
    }

    static List<Step.Target> methodsNamed(String className, String name) {
        return methodsOf(className).stream()
                .filter(method -> method.name().equals(name))
                .toList();
    }

    static List<Step> stepsOf(Step.Target method) {
        return of(method.owner()).methods.getOrDefault(method, List.of());
    }

    static boolean mayBeOverridden(Step.Target method) {
        return of(method.owner()).overridable.contains(method);
    }

    /** As a builder of matchers does, whose every step is then worth reading. */
    static boolean takesMatchers(String internalName) {
        return !Libraries.contains(internalName)
                && of(internalName).methods.keySet().stream()
                        .map(Step.Target::descriptor)
                        .anyMatch(descriptor -> descriptor.contains(StepReader.MATCHER)
                                || StepReader.MATCHERS_OF_CLIENTS.stream().anyMatch(descriptor::contains));
    }

    /** The method that a call leads to, which a supertype may declare. Null for a library's, or an abstract one. */
    static Step.@Nullable Target resolve(Step.Target called) {
        if (Libraries.contains(called.owner())) {
            return null;
        }
        if (!stepsOf(called).isEmpty()) {
            return called;
        }
        return supertypesOf(called.owner())
                .map(type -> resolve(called.in(Type.getInternalName(type))))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Returns null unless the class implements MockMvc's or WebTestClient's matcher interface, or is Kotlin 1.9's form of a block in MockMvc's DSL. */
    static Step.@Nullable Target matchMethodOf(String internalName) {
        return Stream.of(
                        new Step.Target(
                                internalName,
                                "invoke",
                                "(Lorg/springframework/test/web/servlet/MockMvcResultMatchersDsl;)V",
                                true),
                        new Step.Target(
                                internalName, "match", "(Lorg/springframework/test/web/servlet/MvcResult;)V", true),
                        new Step.Target(
                                internalName,
                                "accept",
                                "(Lorg/springframework/test/web/reactive/server/WebTestClient$ResponseSpec;)V",
                                true))
                .map(ClassCode::resolve)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static Stream<Class<?>> supertypesOf(String internalName) {
        try {
            Class<?> type = ClassUtils.forName(internalName.replace('/', '.'), null);
            return Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()));
        } catch (ClassNotFoundException | LinkageError unreadable) {
            return Stream.empty();
        }
    }

    private static ClassCode of(String internalName) {
        return Objects.requireNonNull(READ.computeIfAbsent(internalName, ClassCode::new));
    }
}
