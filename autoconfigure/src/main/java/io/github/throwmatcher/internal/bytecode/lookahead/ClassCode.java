package io.github.throwmatcher.internal.bytecode.lookahead;

import io.github.throwmatcher.internal.bytecode.ClassFiles;
import io.github.throwmatcher.internal.support.ByName;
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
import org.springframework.util.ConcurrentReferenceHashMap;

/** The methods of one class as steps. One that cannot be read has none, so its client throws as it always did. */
final class ClassCode {

    private static final Map<String, ClassCode> READ = new ConcurrentReferenceHashMap<>();

    private static final String SPRING = "Lorg/springframework/test/web/";
    private static final List<Step.Target> MATCH_METHODS = List.of(
            new Step.Target("", "invoke", "(" + SPRING + "servlet/MockMvcResultMatchersDsl;)V", true),
            new Step.Target("", "match", "(" + SPRING + "servlet/MvcResult;)V", true),
            new Step.Target("", "accept", "(" + SPRING + "reactive/server/WebTestClient$ResponseSpec;)V", true));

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
                        .flatMap(method -> Arrays.stream(method.descriptor().split("[(;)]", -1)))
                        .map(type -> type.replaceFirst("^[^L]*L", ""))
                        .anyMatch(type -> Libraries.isOurMatcher(type) || Libraries.MATCHERS_OF_CLIENTS.contains(type));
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
        return MATCH_METHODS.stream()
                .map(method -> resolve(method.in(internalName)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static Stream<Class<?>> supertypesOf(String internalName) {
        return ByName.find(internalName, null).stream()
                .flatMap(type ->
                        Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces())));
    }

    private static ClassCode of(String internalName) {
        return Objects.requireNonNull(READ.computeIfAbsent(internalName, ClassCode::new));
    }
}
