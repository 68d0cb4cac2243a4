package io.github.throwmatcher.internal.source.requests;

import io.github.throwmatcher.internal.context.ContextHooks;
import io.github.throwmatcher.internal.core.Answer;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Outcome;
import io.github.throwmatcher.internal.support.Deadline;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * A response, as a result.
 *
 * @param request the method and the path, in words
 * @param statusCode zero where there is no response
 * @param ifUnseen what to say if no server's hook had the request and nothing is known to be raised
 */
public record RequestResult(
        Supplier<String> request,
        IntSupplier statusCode,
        @Nullable RequestRecord record,
        BlindSpot ifUnseen) implements Answer {

    @Override
    public int status() {
        return statusCode.getAsInt();
    }

    /** A request that was prepared and never sent must not pass for one that raised nothing. */
    public static RequestResult unsent(Object value, String fix) {
        return new RequestResult(
                () -> ClassUtils.getShortName(value.getClass()),
                () -> 0,
                null,
                new BlindSpot("the call returned no response", fix));
    }

    @Override
    public boolean startedBackgroundWork() {
        return record != null && record.noted(Visit.StartedBackgroundWork.class) != null;
    }

    public ContextHooks contextHooks() {
        ContextHooks contextHooks = record == null ? null : record.contextHooks();
        return contextHooks == null ? ContextHooks.NONE : contextHooks;
    }

    @Override
    public void watch(Consumer<Outcome> watcher, Deadline deadline) {
        if (record == null || (record.contextHooks() == null && record.first() == null)) {
            watcher.accept(new Outcome.Unseen(ifUnseen));
        } else {
            record.watch(watcher);
        }
    }

    @Override
    public void giveUp() {
        if (record != null) {
            record.giveUp();
        }
    }

    @Override
    public String toString() {
        return Answer.describe(request.get(), status());
    }
}
