package io.github.throwmatcher.internal.bytecode;

import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.core.KotlinDetector;
import org.springframework.core.io.ClassPathResource;

/** Reads class files from the class path, where a coverage agent leaves them as they were compiled. */
public final class ClassFiles {

    /** Gives a visitor for each method that is of interest. */
    public interface Methods {
        @Nullable
        MethodVisitor visit(int access, String name, String descriptor);
    }

    private ClassFiles() {}

    /** A frame that leads an IDE to the method. */
    public static StackTraceElement firstLineOf(Method method) {
        Class<?> owner = method.getDeclaringClass();
        List<Integer> lines = new ArrayList<>();
        MethodVisitor noting = new MethodVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public void visitLineNumber(int line, Label start) {
                lines.add(line);
            }
        };
        String wanted = method.getName() + Type.getMethodDescriptor(method);
        Methods onlyThatOne = (access, name, descriptor) -> wanted.equals(name + descriptor) ? noting : null;
        read(owner.getName(), owner.getClassLoader(), onlyThatOne);
        String file = owner.getNestHost().getSimpleName() + (KotlinDetector.isKotlinType(owner) ? ".kt" : ".java");
        return new StackTraceElement(owner.getName(), method.getName(), file, lines.isEmpty() ? -1 : lines.get(0));
    }

    /** Returns false if the class cannot be read. The name may have dots or slashes. */
    public static boolean read(String className, @Nullable ClassLoader loader, Methods methods) {
        ClassPathResource file = new ClassPathResource(className.replace('.', '/') + ".class", loader);
        ClassVisitor visitor = new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public @Nullable MethodVisitor visitMethod(
                    int access,
                    String name,
                    String descriptor,
                    @Nullable String generic,
                    String @Nullable [] exceptions) {
                return methods.visit(access, name, descriptor);
            }
        };
        try {
            new ClassReader(ReadingLoader.bytesOf(file)).accept(visitor, ClassReader.SKIP_FRAMES);
            return true;
        } catch (ClassNotFoundException | RuntimeException unreadable) {
            return false;
        }
    }

    /**
     * Reads a file from inside {@code ClassLoader.loadClass}. A hook may run on an event loop, where BlockHound refuses to read files
     * anywhere else.
     */
    private static final class ReadingLoader extends ClassLoader {

        private final ClassPathResource file;
        private byte[] bytes = {};

        private ReadingLoader(ClassPathResource file) {
            super(null);
            this.file = file;
        }

        static byte[] bytesOf(ClassPathResource file) throws ClassNotFoundException {
            ReadingLoader reading = new ReadingLoader(file);
            reading.loadClass("TheFile");
            return reading.bytes;
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            try {
                bytes = file.getContentAsByteArray();
                return ReadingLoader.class;
            } catch (IOException unreadable) {
                throw new ClassNotFoundException(file.getPath(), unreadable);
            }
        }
    }
}
