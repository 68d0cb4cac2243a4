package com.example.shop;

import static io.github.throwmatcher.rule.Origin.BACKGROUND;
import static io.github.throwmatcher.rule.ThrowRule.exception;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.rule.ThrowRule;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.transaction.annotation.Transactional;

/** Start here: calls, futures and background work. */
@SpringBootTest
@AutoConfigureMockMvc
@Transactional
class ServiceTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    Orders orders;

    @Autowired
    Checkout checkout;

    @Autowired
    Mailer mailer;

    private final Order order = new Order(2, "X1", 1, "buyer@example.com");
    private final Order misaddressed = new Order(3, "X1", 1, "buyer@example.invalid");
    private final Order tooLarge = new Order(4, "X1", 500, "buyer@example.com");

    @Test
    @SuppressWarnings("FutureReturnValueIgnored") // The matcher reads the future.
    void oneMethodServesACallAFutureAndAnAsyncVoidMethod() {
        matcher.catchAndMatch(() -> orders.find(42), OrderNotFound.class, "order 42"); // a call
        matcher.catchAndMatch(() -> mailer.verify("nobody"), MailException.class); // a future
        matcher.catchAndMatch(() -> mailer.sendReceipt(misaddressed), MailException.class); // @Async void
    }

    @Test
    void theExceptionComesBackTyped() {
        OrderNotFound missing = matcher.catchAndMatch(() -> orders.find(42), OrderNotFound.class);
        assertThat(missing.id()).isEqualTo(42);
    }

    @Test
    void aRuleSaysMore() {
        ThrowRule<OutOfStock> soldOut = exception(OutOfStock.class)
                .matching("Too few of X\\d")
                .withRootCause(exception(SQLException.class).withProperty("SQLState", "23513"));
        matcher.catchAndMatch(() -> checkout.place(tooLarge), soldOut);
    }

    @Test
    void backgroundWorkIsFollowedAtAnyDepth() {
        matcher.catchAndMatch(() -> checkout.place(misaddressed), MailException.class);
        matcher.assertNothingThrown(() -> checkout.place(order));
    }

    @Test
    void fromInsistsThatTheMailReallyWentToTheBackground() {
        matcher.from(BACKGROUND).catchAndMatch(() -> mailer.sendReceipt(misaddressed), MailException.class);
    }

    @Test
    void aMatcherCanHaveItsOwnTimeoutAndDescription() {
        matcher.within(Duration.ofSeconds(30)).as("the receipt").assertNothingThrown(() -> mailer.sendReceipt(order));
    }

    @Test
    void anAssertionCanRunWhileTheTestGoesOn() {
        CompletableFuture<MailException> bounced =
                matcher.catchAndMatchAsync(() -> mailer.sendReceipt(misaddressed), exception(MailException.class));
        assertThat(bounced.join()).hasMessageContaining("example.invalid");
    }
}
