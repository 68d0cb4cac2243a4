package io.github.throwmatcher.internal.source.threads;

import io.github.throwmatcher.internal.bytecode.Bridge;
import io.github.throwmatcher.internal.core.DebugLog;
import io.github.throwmatcher.internal.support.Action;
import io.github.throwmatcher.internal.support.ApplicationCode;
import java.lang.StackWalker.StackFrame;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether work is waited for, from the stack at the moment when it is handed over. The nearest frame that is
 * more than a go-between decides: the application's work is waited for, and a library's own is not.
 */
final class WaitingRule {

    private static final int MOST_FRAMES = 200;

    /** A method reference, such as {@code pool::execute}, has only a hidden frame. */
    private static final StackWalker WALKER = StackWalker.getInstance(
            Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE, StackWalker.Option.SHOW_HIDDEN_FRAMES), 15);

    private static final Set<String> STARTS_WORKER =
            Set.of("addWorker", "createWorker", "startDelayScheduler", "<init>", "start");

    private static final List<String> ANNOUNCERS = List.of(
            "org.springframework.aop.interceptor.Async",
            "org.springframework.core.task.SimpleAsyncTaskExecutor",
            "org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor");

    private final Kind kind;
    private final ApplicationCode application;

    /** The followed task in which the hand-over happens, if it happens in one. */
    private final @Nullable HandOver around;

    private boolean isAnnounced;
    private boolean awaited;
    private boolean valueIsWanted;
    private boolean hasRivals;
    private boolean inLambda;
    private @Nullable StackFrame line;
    private @Nullable StackFrame last;

    private WaitingRule(Kind kind, ApplicationCode application, @Nullable HandOver around, boolean awaited) {
        this.kind = kind;
        this.application = application;
        this.around = around;
        this.awaited = awaited;
    }

    /**
     * Names the work, or returns null if it is not waited for.
     *
     * @param isAnnounced whether an executor bean or an {@code @Async} method is handing it over, whoever has called that
     */
    static @Nullable HandOver judge(
            Kind kind, ApplicationCode application, @Nullable HandOver around, boolean isAnnounced) {
        WaitingRule rule = new WaitingRule(kind, application, around, false);
        rule.isAnnounced = isAnnounced;
        if (WALKER.walk(rule::read)) {
            return rule.handOver(kind.noun());
        }
        DebugLog.notFollowed(() ->
                kind.noun() + ": it was handed over by a library or by a class that is left out, at " + rule.last);
        return null;
    }

    /** Names work that is followed whoever hands it over. */
    static HandOver name(String noun, ApplicationCode application, @Nullable HandOver around) {
        WaitingRule rule = new WaitingRule(Kind.POOL_TASK, application, around, true);
        WALKER.walk(rule::read);
        return rule.handOver(noun);
    }

    private HandOver handOver(String noun) {
        return new HandOver(noun, line == null && around != null ? around.line() : line, hasRivals);
    }

    private boolean read(Stream<StackFrame> stack) {
        Iterator<StackFrame> frames = stack.iterator();
        skipAdvice(frames);
        for (int depth = 0; depth < MOST_FRAMES && frames.hasNext(); depth++) {
            StackFrame frame = frames.next();
            last = frame;
            if (isBottom(frame)) {
                break;
            }
            if (!allows(frame)) {
                return false;
            }
        }
        return awaited || (around != null && !inLambda);
    }

    private static void skipAdvice(Iterator<StackFrame> frames) {
        while (frames.hasNext() && !frames.next().getDeclaringClass().getName().startsWith(Bridge.COPY)) {
            // The frames above the bridge's are the advice, and whatever that calls on its way here.
        }
    }

    /** Below this lies only what runs the call, the test or the followed task. */
    private boolean isBottom(StackFrame frame) {
        String name = frame.getDeclaringClass().getName();
        if (awaited
                && (Action.class.isAssignableFrom(frame.getDeclaringClass())
                        || name.startsWith("org.junit.platform."))) {
            return true;
        }
        return around != null
                && name.startsWith("java.util.concurrent.")
                && (frame.getMethodName().equals("runWorker")
                        || frame.getMethodName().equals("doExec"));
    }

    private boolean allows(StackFrame frame) {
        Class<?> type = frame.getDeclaringClass();
        Role role = Role.of(type);
        // A method's name costs as much to read as two frames, and tells nothing of a lambda or of a plain pool.
        boolean isPlainPool = type == ThreadPoolExecutor.class && kind != Kind.THREAD;
        String method = isPlainPool || type.isHidden() ? "" : frame.getMethodName();
        if (method.equals("<clinit>")) {
            return isAnnounced && awaited;
        }
        if (line == null && application.leavesOut(type)) {
            return false;
        }
        awaited |= isAnnounced && ANNOUNCERS.stream().anyMatch(type.getName()::startsWith);
        if (role == Role.APPLICATION
                || ((role == Role.PACKAGED || role == Role.WRAPPER) && application.isInPackages(type.getName()))) {
            if (inLambda && !awaited) {
                return false;
            }
            awaited = true;
            if (line == null && !type.isHidden() && !Executor.class.isAssignableFrom(type)) {
                line = frame;
            }
            return true;
        }
        return awaited || allowsOther(role, method);
    }

    private boolean allowsOther(Role role, String method) {
        if (inLambda && role != Role.WRAPPER) {
            return false;
        }
        // A library that asks for a value on the application's behalf, as a cache does, gets one that is waited for.
        valueIsWanted |= method.equals("supplyAsync");
        hasRivals |= method.endsWith("nvokeAny");
        // The body of a lambda lies in its host class. Only the next frame shows whether the lambda is an executor.
        inLambda = role == Role.PACKAGED && !valueIsWanted && method.startsWith("lambda$");
        awaited = role == Role.OPERATOR;
        return switch (role) {
            case POOL -> kind != Kind.THREAD || !STARTS_WORKER.contains(method);
            case WRAPPER -> kind != Kind.THREAD;
            case PACKAGED -> valueIsWanted || inLambda;
            case LIBRARY -> false;
            case GO_BETWEEN, OPERATOR, APPLICATION -> true;
        };
    }
}
