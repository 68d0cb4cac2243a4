package io.github.throwmatcher.internal.support;

import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Works with the types of an optional library without naming them, where they differ between its versions or are few. */
public final class ByName {

    /** Looking for a class that is not there searches every jar, so that is done once for each name. */
    private static final WeakIdentityMap<ClassLoader, Set<String>> ABSENT = new WeakIdentityMap<>();

    /** The names of each class and of all its supertypes. */
    private static final ClassValue<Set<String>> SUPERTYPES = new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
            Set<String> names = new HashSet<>(Set.of(type.getName()));
            Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                    .forEach(supertype -> names.addAll(get(supertype)));
            return names;
        }
    };

    private ByName() {}

    /** Whether the class is on the starter's own class path. */
    public static boolean isPresent(String className) {
        return find(className, ByName.class.getClassLoader()).isPresent();
    }

    /** Loads a class, and does not initialise it. The name may have dots or slashes. Without a loader, the thread's is asked. */
    public static Optional<Class<?>> find(String className, @Nullable ClassLoader loader) {
        ClassLoader asked = loader != null ? loader : Objects.requireNonNull(ClassUtils.getDefaultClassLoader());
        Set<String> absent = ABSENT.computeIfAbsent(asked, ConcurrentHashMap::newKeySet);
        try {
            return absent.contains(className)
                    ? Optional.empty()
                    : Optional.of(Class.forName(className.replace('/', '.'), false, asked));
        } catch (ClassNotFoundException | LinkageError missing) {
            absent.add(className);
            return Optional.empty();
        }
    }

    /** Loads a class that belongs to the same library as the object. */
    public static Class<?> classBeside(Object object, String className) {
        return ClassUtils.resolveClassName(className, object.getClass().getClassLoader());
    }

    /** Defines a class in a loader of its own, so that its name may be that of another. */
    public static Class<?> define(byte[] classFile, @Nullable ClassLoader parent) {
        return new ClassLoader(parent) {
            final Class<?> defined = defineClass(null, classFile, 0, classFile.length);
        }.defined;
    }

    /** Whether the value's class, or a supertype, has one of these names. */
    public static boolean isA(Object value, String... typeNames) {
        return !Collections.disjoint(supertypesOf(value.getClass()), Arrays.asList(typeNames));
    }

    /** The names of the class and of all its supertypes. */
    public static Set<String> supertypesOf(Class<?> type) {
        return SUPERTYPES.get(type);
    }

    /** Calls public methods without arguments, each on the result of the last. */
    public static Object call(Object target, String... methods) {
        Object value = target;
        for (String name : methods) {
            value = Objects.requireNonNull(callWith(value, name), name);
        }
        return value;
    }

    /** Calls the method that takes these arguments, whatever its access. What it throws goes on as it is, checked or not. */
    public static @Nullable Object callWith(Object target, String name, @Nullable Object... arguments) {
        Method found = Arrays.stream(ReflectionUtils.getAllDeclaredMethods(target.getClass()))
                .filter(method -> method.getName().equals(name) && takes(method, arguments))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(target.getClass().getName() + " has no method " + name));
        Method callable = ClassUtils.getPubliclyAccessibleMethodIfPossible(found, target.getClass());
        try {
            return AopUtils.invokeJoinpointUsingReflection(target, callable, arguments);
        } catch (Throwable thrown) {
            throw Throwables.rethrow(thrown);
        }
    }

    /** Whether the method or the constructor can be called with these arguments. */
    static boolean takes(Executable callee, @Nullable Object[] arguments) {
        return callee.getParameterCount() == arguments.length
                && IntStream.range(0, arguments.length)
                        .allMatch(i -> ClassUtils.isAssignableValue(callee.getParameterTypes()[i], arguments[i]));
    }

    /** An instance of an interface whose methods return nothing, as Boot's customizers do. The consumer gets each call's last argument. */
    public static Object implement(Class<?> type, Consumer<Object> method) {
        return implement(type, (name, argument) -> {
            method.accept(argument);
            return null;
        });
    }

    /** An instance of an interface. The function gets the method's name and its last argument. */
    public static Object implement(Class<?> type, BiFunction<String, Object, @Nullable Object> methods) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
            if (method.getDeclaringClass() == Object.class) {
                return method.getName().equals("equals") ? proxy == arguments[0] : method.invoke(methods, arguments);
            }
            return methods.apply(method.getName(), arguments[arguments.length - 1]);
        });
    }
}
