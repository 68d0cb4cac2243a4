package io.github.throwmatcher.internal.source.requests;

import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a server has answered to one request, to be compared with a response that a call has in hand.
 *
 * @param headers those of {@link #TELLING} that the server shows
 */
record Reply(String path, int status, Map<String, String> headers) {

    private static final String LOCATION = "Location";
    private static final List<String> TELLING = List.of("Content-Length", "ETag", LOCATION);

    static Reply of(Exchange exchange) {
        Map<String, String> headers = new HashMap<>(4);
        for (String name : TELLING) {
            String value = exchange.responseHeader(name);
            if (value != null) {
                headers.put(name, value);
            }
        }
        return new Reply(exchange.path(), exchange.status(), headers);
    }

    boolean mayBe(Response response) {
        return (response.status() == 0 || response.status() == status)
                && (response.paths().isEmpty() || response.paths().get(0).equals(path));
    }

    /** A container or a client may rewrite headers, so they only choose among replies that fit otherwise. */
    boolean hasHeadersOf(Response response) {
        return headers.entrySet().stream().allMatch(header -> {
            String received = response.header().apply(header.getKey());
            return received == null || received.equals(header.getValue());
        });
    }

    boolean redirectsTo(Reply next) {
        String location = headers.get(LOCATION);
        try {
            return status / 100 == 3
                    && location != null
                    && next.path.equals(URI.create(path).resolve(location).getRawPath());
        } catch (IllegalArgumentException malformed) {
            return false;
        }
    }
}
