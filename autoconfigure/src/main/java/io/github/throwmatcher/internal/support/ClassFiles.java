package io.github.throwmatcher.internal.support;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.core.io.ClassPathResource;

/** Reads class files from the class path, where a coverage agent leaves them as they were compiled. */
public final class ClassFiles {

    /** Gives a visitor for each method that is of interest. */
    public interface Methods {
        @Nullable
        MethodVisitor visit(int access, String name, String descriptor);
    }

    private ClassFiles() {}

    /** False if the class cannot be read. The name may have dots or slashes. */
    public static boolean read(String className, @Nullable ClassLoader loader, Methods methods) {
        ClassPathResource file = new ClassPathResource(className.replace('.', '/') + ".class", loader);
        try (InputStream bytes = file.getInputStream()) {
            new ClassReader(bytes)
                    .accept(
                            new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
                                @Override
                                public @Nullable MethodVisitor visitMethod(
                                        int access,
                                        String name,
                                        String descriptor,
                                        @Nullable String generic,
                                        String @Nullable [] exceptions) {
                                    return methods.visit(access, name, descriptor);
                                }
                            },
                            ClassReader.SKIP_FRAMES);
            return true;
        } catch (IOException | RuntimeException unreadable) {
            return false;
        }
    }
}
