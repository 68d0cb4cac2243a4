package io.github.throwmatcher.internal.bytecode;

import java.io.IOException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.Type;

/**
 * The copy of {@link Bridge} that lives in {@code java.util.concurrent}. Adding a jar to the boot class path would do
 * too, but then the JVM warns about class sharing.
 */
record BridgeClass(String internalName, AtomicInteger users) {

    static BridgeClass define(BiFunction<Integer, @Nullable Object[], @Nullable Object> advice)
            throws IOException, ReflectiveOperationException {
        // A build that runs tests in its own JVM loads this library once for each module.
        String name = Bridge.COPY.replace('.', '/') + Integer.toHexString(Bridge.class.hashCode());
        Class<?> bridge = JdkAccess.lookupIn(Executor.class).defineClass(renamed(name));
        bridge.getField("advice").set(null, advice);
        return new BridgeClass(name, (AtomicInteger) bridge.getField("USERS").get(null));
    }

    private static byte[] renamed(String name) throws IOException {
        String original = Type.getInternalName(Bridge.class);
        ClassWriter writer = new ClassWriter(0);
        new ClassReader(JdkAccess.bytesOf(Bridge.class)) {
            @Override
            public @Nullable String readUTF8(int offset, char[] buffer) {
                String text = super.readUTF8(offset, buffer);
                return original.equals(text) ? name : text;
            }
        }.accept(writer, ClassReader.SKIP_DEBUG);
        return writer.toByteArray();
    }
}
