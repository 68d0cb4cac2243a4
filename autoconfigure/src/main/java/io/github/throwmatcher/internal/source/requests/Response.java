package io.github.throwmatcher.internal.source.requests;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What can be read from a response that carries no way to its record.
 *
 * @param status zero for a value that only says that it is about the call's latest request
 * @param received whether it surely came from a server, and was not built by the application
 * @param header reads one of its headers
 * @param paths those of its request and of any redirects before that, the last one first; empty where they are not known
 */
public record Response(int status, boolean received, Function<String, @Nullable String> header, List<String> paths) {

    public Response(int status, boolean received) {
        this(status, received, name -> null, List.of());
    }
}
