package io.github.throwmatcher.internal.source.webflux;

import io.github.throwmatcher.web.Source;
import java.util.stream.Stream;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.web.bind.support.WebExchangeBindException;
import org.springframework.web.reactive.resource.NoResourceFoundException;
import org.springframework.web.server.ServerWebInputException;

/** Every way in which a request to {@link ReactiveApp} can fail. */
public final class ReactiveSources {

    static final String HERE = "io.github.throwmatcher.internal.source.webflux.ReactiveSources#";

    private ReactiveSources() {}

    static Stream<Source> ofController() {
        return Stream.of(
                Source.boom("/direct"),
                Source.boom("/direct-handled"),
                Source.boom("/signal"),
                Source.boom("/signal-handled"),
                Source.boom("/mid-stream"),
                Source.of("/seats?count=0", WebExchangeBindException.class),
                Source.of("/number?value=x", ServerWebInputException.class));
    }

    public static Stream<Source> all() {
        return Stream.concat(
                ofController(),
                Stream.of(
                        Source.of("/nowhere", NoResourceFoundException.class),
                        Source.boom("/router"),
                        Source.boom("/filter"),
                        Source.boom("/after-commit"),
                        Source.of("/admin", AccessDeniedException.class),
                        Source.of("/admin", AccessDeniedException.class).as("user:right"),
                        Source.of("/method", AccessDeniedException.class),
                        Source.of("/method", AccessDeniedException.class).as("user:right"),
                        Source.of("/ok", BadCredentialsException.class).as("user:wrong")));
    }
}
