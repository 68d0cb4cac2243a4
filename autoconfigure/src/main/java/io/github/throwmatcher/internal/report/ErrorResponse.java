package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.core.ServedRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The exception behind a status that passing tests have got, and have not named. It is no finding: a test that expects
 * a 400 may well be right. But it may be getting that 400 for the wrong reason.
 *
 * @param request the method and the route
 * @param matcher the source text of a matcher that names the exception
 */
public record ErrorResponse(
        String request,
        int status,
        String exception,
        @Nullable String message,
        long count,
        Names tests,
        String matcher) {
    static ErrorResponse of(ServedRequest request, Throwable exception, String test, @Nullable Class<?> testClass) {
        return new ErrorResponse(
                Clipping.to(200, request.route()),
                request.status(),
                Finding.nameOf(exception),
                Finding.messageOf(exception, 300),
                1,
                Names.NONE.and(test),
                Clipping.to(300, AllowAdvice.matcherFor(exception, testClass)));
    }

    /** A key that is equal for all the responses that one row of the table stands for. */
    List<Object> key() {
        return List.of(request, status, exception, matcher);
    }

    ErrorResponse and(ErrorResponse same) {
        return occurring(count + same.count, tests.andAll(same.tests));
    }

    ErrorResponse occurring(long times, Names inTests) {
        return new ErrorResponse(request, status, exception, message, times, inTests, matcher);
    }
}
