package io.github.throwmatcher.internal.source.requests;

import io.github.throwmatcher.internal.core.DebugLog;
import io.github.throwmatcher.internal.support.PrivateField;
import java.util.Map;
import org.springframework.http.HttpHeaders;

/** Takes our header out of a request again, on either side of the socket, so that nothing of the user's records it. */
public final class NetworkHeader {

    private NetworkHeader() {}

    /**
     * Removes the header from the map inside, since the headers may be read-only, and their own {@code remove} differs between
     * Spring 6 and 7.
     */
    public static void removeFrom(HttpHeaders headers) {
        try {
            Object entries = headers;
            while (entries instanceof HttpHeaders) {
                entries = PrivateField.of(HttpHeaders.class, "headers").require(entries, Object.class);
            }
            ((Map<?, ?>) entries).remove(RequestRecords.NETWORK_ID);
        } catch (RuntimeException unchangeable) {
            DebugLog.skipped("the removal of " + RequestRecords.NETWORK_ID, unchangeable.toString());
        }
    }
}
