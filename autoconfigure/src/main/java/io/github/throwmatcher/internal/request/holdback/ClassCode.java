package io.github.throwmatcher.internal.request.holdback;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentReferenceHashMap;

/** The methods of one class as steps. It reads the class file, which a coverage agent leaves as it was. */
final class ClassCode {

    private static final Map<String, ClassCode> READ = new ConcurrentReferenceHashMap<>();

    private final List<StepReader> methods = new ArrayList<>();

    private ClassCode() {}

    static ClassCode of(String className) {
        return Objects.requireNonNull(READ.computeIfAbsent(className, ClassCode::read));
    }

    List<List<Step>> methodsNamed(String name) {
        return methods.stream()
                .filter(method -> method.name().equals(name))
                .map(method -> method.steps(this::usesMatcher))
                .toList();
    }

    /** Handing a response to such a helper or lambda is as good as handing it to the matcher. */
    private boolean usesMatcher(String signature) {
        return methods.stream().anyMatch(method -> method.signature().equals(signature) && method.checksWithMatcher());
    }

    private static ClassCode read(String className) {
        ClassCode code = new ClassCode();
        ClassPathResource file = new ClassPathResource(ClassUtils.convertClassNameToResourcePath(className) + ".class");
        try (InputStream bytes = file.getInputStream()) {
            ClassReader reader = new ClassReader(bytes);
            reader.accept(
                    new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
                        @Override
                        public MethodVisitor visitMethod(
                                int access,
                                String name,
                                String descriptor,
                                @Nullable String generic,
                                String @Nullable [] exceptions) {
                            StepReader method = new StepReader(reader.getClassName(), access, name, descriptor);
                            code.methods.add(method);
                            return method;
                        }
                    },
                    ClassReader.SKIP_FRAMES);
            return code;
        } catch (IOException | RuntimeException unreadable) {
            return new ClassCode(); // No matcher is found, so the client throws as it always did.
        }
    }
}
