package io.github.throwmatcher.internal.request;

import io.github.throwmatcher.internal.capture.BlindSpot;
import io.github.throwmatcher.internal.capture.Capture;
import io.github.throwmatcher.internal.capture.Outcome;
import io.github.throwmatcher.internal.context.Installation;
import io.github.throwmatcher.internal.result.Result;
import io.github.throwmatcher.internal.support.Deadline;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A response, as a result.
 *
 * @param request the method, the path and the status, in words
 * @param ifUnseen what to say if no server's hook had the request and nothing is known to be raised
 */
public record RequestResult(
        Supplier<String> request, @Nullable RequestRecord record, BlindSpot ifUnseen) implements Result {

    public static String describe(Object method, String path, int status) {
        return method + " " + path + ", status " + status;
    }

    public Installation installation() {
        Installation installation = record == null ? null : record.installation();
        return installation == null ? Installation.NONE : installation;
    }

    @Override
    public void watch(Capture capture, Deadline deadline) {
        if (record == null || (record.installation() == null && record.first() == null)) {
            capture.settle(new Outcome.Unseen(ifUnseen));
        } else {
            record.watch(capture);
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
        return request.get();
    }
}
