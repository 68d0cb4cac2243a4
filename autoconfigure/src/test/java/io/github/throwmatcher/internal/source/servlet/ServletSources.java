package io.github.throwmatcher.internal.source.servlet;

import io.github.throwmatcher.web.Source;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.web.firewall.RequestRejectedException;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.MissingServletRequestParameterException;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.resource.NoResourceFoundException;

/** Every way in which a request to {@link ServletApp} can fail. */
public final class ServletSources {

    static final String HERE = "io.github.throwmatcher.internal.source.servlet.ServletSources#";

    private ServletSources() {}

    static Stream<Source> ofController() {
        return Stream.of(
                Source.boom("/runtime"),
                Source.of("/checked", TimeoutException.class),
                Source.of("/internal-error", InternalError.class),
                Source.boom("/handled"),
                Source.boom("/annotated"),
                Source.of("/status", ResponseStatusException.class),
                Source.of("/seats?count=0", MethodArgumentNotValidException.class),
                Source.of("/number?value=x", MethodArgumentTypeMismatchException.class),
                Source.of("/number", MissingServletRequestParameterException.class));
    }

    static Stream<Source> asynchronous() {
        return Stream.of(
                        "/callable",
                        "/callable-handled",
                        "/deferred",
                        "/future",
                        "/mono",
                        "/sse-before",
                        "/sse-after",
                        "/stream-before",
                        "/stream-after")
                .map(Source::boom);
    }

    static Stream<Source> ofApplication() {
        return Stream.of(
                Source.of("/nowhere", NoResourceFoundException.class),
                Source.boom("/filter"),
                Source.boom("/interceptor"),
                Source.boom("/functional"),
                Source.of("/admin", AccessDeniedException.class),
                Source.of("/admin", AccessDeniedException.class).as("user:right"),
                Source.of("/method", AccessDeniedException.class),
                Source.of("/method", AccessDeniedException.class).as("user:right"),
                Source.of("/ok", BadCredentialsException.class).as("user:wrong"),
                Source.of("/ok;jsessionid=1", RequestRejectedException.class));
    }

    public static Stream<Source> all() {
        return Stream.of(ofController(), asynchronous(), ofApplication()).flatMap(sources -> sources);
    }
}
