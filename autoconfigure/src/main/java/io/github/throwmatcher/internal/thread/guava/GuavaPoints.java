package io.github.throwmatcher.internal.thread.guava;

import io.github.throwmatcher.internal.thread.jdk.future.FutureTasks;
import io.github.throwmatcher.internal.thread.ticket.FutureFailure;
import io.github.throwmatcher.internal.thread.ticket.TaskRun;
import io.github.throwmatcher.internal.thread.weave.Invocation;
import io.github.throwmatcher.internal.thread.weave.Table;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Where Guava's futures get an exception, and where it is taken out. Its executors run on the JDK's pools. */
public final class GuavaPoints {

    private static final String PACKAGE = "com.google.common.util.concurrent.";
    public static final String FUTURE = PACKAGE + "AbstractFuture";

    /** The futures of a task or a function that the application has handed over. A cache, for one, keeps others for itself. */
    private static final Pattern OF_APPLICATION = Pattern.compile(
            Pattern.quote(PACKAGE) + "(TrustedListenableFutureTask|AbstractTransformFuture|AbstractCatchingFuture).*");

    private GuavaPoints() {}

    /** Guava comes with many libraries and in many versions, so only the methods that this one has are hooked. */
    public static void list(Table table, Class<?> future) {
        Set<String> methods =
                Arrays.stream(future.getDeclaredMethods()).map(Method::getName).collect(Collectors.toSet());
        if (!methods.containsAll(List.of("setException", "get"))) {
            return;
        }
        Table.Row row = table.in(PACKAGE, "AbstractFuture")
                .on("setException", GuavaPoints::failed)
                .around("get", FutureTasks::read);
        if (methods.contains("tryInternalFastPathGetFailure")) {
            row.around("tryInternalFastPathGetFailure", FutureTasks::read);
        }
        if (methods.contains("getFutureValue")) {
            row.on(
                    "getFutureValue",
                    call -> FutureFailure.in(call.argument(0, Object.class)).markRead());
        }
    }

    private static void failed(Invocation call) {
        if (TaskRun.current() != null
                && OF_APPLICATION.matcher(call.self().getClass().getName()).matches()) {
            FutureTasks.failed(call);
        }
    }
}
