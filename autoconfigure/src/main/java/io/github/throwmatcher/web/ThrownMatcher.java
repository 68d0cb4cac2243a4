package io.github.throwmatcher.web;

import io.github.throwmatcher.internal.bytecode.DiscardedValues;
import io.github.throwmatcher.internal.context.SupportedVersions;
import io.github.throwmatcher.internal.report.Reports;
import io.github.throwmatcher.internal.source.AllSources;
import io.github.throwmatcher.internal.source.Clients;
import io.github.throwmatcher.internal.source.requests.RequestResult;
import io.github.throwmatcher.internal.verdict.Assertion;
import io.github.throwmatcher.internal.verdict.expected.Expectation;
import java.time.Duration;
import org.springframework.lang.CheckReturnValue;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.ResultMatcher;

/**
 * Checks the first exception that a request raised on the server, handled or not. It waits for asynchronous and
 * streamed handling, and leaves the body readable. Matchers come from {@link ThrownMatchers}, and are immutable.
 */
public final class ThrownMatcher implements ResultMatcher, WebTestClient.ResponseSpec.ResponseSpecConsumer {

    private final Expectation expectation;

    private ThrownMatcher(Expectation expectation) {
        this.expectation = expectation;
    }

    /** A matcher that is thrown away would check nothing, and leave the test green. */
    static ThrownMatcher of(Expectation expectation) {
        if (DiscardedValues.isAboutToBeDiscarded(ThrownMatcher.class, ResultMatcher.class)) {
            throw Reports.neverApplied(expectation).toError(new Throwable().getStackTrace());
        }
        return new ThrownMatcher(expectation);
    }

    /** A matcher that waits this long at most for the request to end. */
    @CheckReturnValue
    public ThrownMatcher within(Duration timeout) {
        return of(expectation.on(expectation.terms().within(timeout)));
    }

    /** A matcher whose failure reports carry this description. */
    @CheckReturnValue
    public ThrownMatcher as(String description) {
        return of(expectation.on(expectation.terms().as(description)));
    }

    /**
     * Checks a response or a result of MockMvc, MockMvcTester, WebTestClient or RestTestClient.
     *
     * <pre>{@code
     * restClient.get().uri("/orders/42").exchange().expectAll(thrown(OrderNotFound.class)::verify);
     * }</pre>
     *
     * @throws IllegalArgumentException for anything else
     */
    public void verify(Object response) {
        SupportedVersions.check();
        RequestResult request = Clients.require(response);
        Assertion.verify(request, request.contextHooks(), expectation, AllSources.INSTANCE);
    }

    /** Checks a MockMvc result. */
    @Override
    public void match(MvcResult result) {
        verify(result);
    }

    /** Checks a WebTestClient response. */
    @Override
    public void accept(WebTestClient.ResponseSpec response) {
        verify(response);
    }

    /** What it expects, as in the name of a parameterized test. */
    @Override
    public String toString() {
        return expectation.toString();
    }
}
