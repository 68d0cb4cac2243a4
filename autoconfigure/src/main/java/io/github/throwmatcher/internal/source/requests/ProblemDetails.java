package io.github.throwmatcher.internal.source.requests;

import io.github.throwmatcher.internal.support.Copies;
import io.github.throwmatcher.internal.support.Originals;
import java.util.LinkedHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponse;

/** Spring writes into an exception's {@link ProblemDetail} while it renders it, so {@code like} needs a copy. */
public final class ProblemDetails {

    private ProblemDetails() {}

    /** Where Spring has rendered the exception already, {@code renderedFor} is the path that it made the instance. */
    public static void keepAsThrown(Throwable exception, @Nullable String renderedFor) {
        ProblemDetail detail = detailOf(exception);
        if (detail != null) {
            ProblemDetail copy = Copies.withSettingsOf(detail, ProblemDetail.class, ProblemDetail.forStatus(0));
            if (detail.getProperties() != null) {
                copy.setProperties(new LinkedHashMap<>(detail.getProperties()));
            }
            if (detail.getInstance() != null && detail.getInstance().toString().equals(renderedFor)) {
                copy.setInstance(null);
            }
            // Copying a subclass may take writes to final fields, so that waits until a rule compares it.
            Originals.keep(detail, rendered -> Copies.withSettingsOf(copy, Copies.of(rendered)));
        }
    }

    private static @Nullable ProblemDetail detailOf(Throwable exception) {
        try {
            return exception instanceof ErrorResponse response ? response.getBody() : null;
        } catch (RuntimeException broken) {
            return null; // Spring meets the same failure when it renders, and that is the place for it.
        }
    }
}
