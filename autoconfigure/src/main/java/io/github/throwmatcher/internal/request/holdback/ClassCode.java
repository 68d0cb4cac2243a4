package io.github.throwmatcher.internal.request.holdback;

import io.github.throwmatcher.internal.support.ClassFiles;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.util.ConcurrentReferenceHashMap;

/** The methods of one class as steps. One that cannot be read has none, so its client throws as it always did. */
final class ClassCode {

    private static final Map<String, ClassCode> READ = new ConcurrentReferenceHashMap<>();

    private final Map<Step.Target, List<Step>> methods = new LinkedHashMap<>();

    private ClassCode(String internalName) {
        ClassFiles.read(internalName, null, (access, name, descriptor) -> {
            StepReader reader = new StepReader();
            methods.put(new Step.Target(internalName, name, descriptor, !Modifier.isStatic(access)), reader.steps);
            return reader;
        });
    }

    static List<Step.Target> methodsNamed(String className, String name) {
        return of(className.replace('.', '/')).methods.keySet().stream()
                .filter(method -> method.name().equals(name))
                .toList();
    }

    static List<Step> stepsOf(Step.Target method) {
        return of(method.owner()).methods.getOrDefault(method, List.of());
    }

    private static ClassCode of(String internalName) {
        return Objects.requireNonNull(READ.computeIfAbsent(internalName, ClassCode::new));
    }
}
