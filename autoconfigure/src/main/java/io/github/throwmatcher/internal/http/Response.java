package io.github.throwmatcher.internal.http;

/**
 * What can be read from a response that carries no way to its record.
 *
 * @param status zero where any may be behind it
 *
 * @param received whether it surely came from a server, and was not built by the application
 */
public record Response(int status, boolean received) {

    boolean fits(int requestsStatus) {
        return status == 0 || status == requestsStatus;
    }
}
