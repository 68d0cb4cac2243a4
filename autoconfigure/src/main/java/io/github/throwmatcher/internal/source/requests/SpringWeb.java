package io.github.throwmatcher.internal.source.requests;

import io.github.throwmatcher.internal.support.ByName;
import org.springframework.web.util.DisconnectedClientHelper;

/** Asks spring-web where that is present. An application that serves only gRPC has requests, and no spring-web. */
public final class SpringWeb {

    public static final boolean PRESENT = ByName.isPresent("org.springframework.http.ResponseEntity");

    private SpringWeb() {}

    public static boolean saysThatTheClientHasGone(Throwable exception) {
        return PRESENT && DisconnectedClientHelper.isClientDisconnectedException(exception);
    }
}
