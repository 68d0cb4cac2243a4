package io.github.throwmatcher.internal.http;

/** A request and its response, as a server has them. It can be read only until the server is done with them. */
public interface Exchange {

    /** In words, such as the method and the path. */
    String request();

    /** Zero where there is none. */
    int status();

    /** Whether the client has the response's head, and the body may go on for as long as it listens. */
    boolean isOpenStream();
}
