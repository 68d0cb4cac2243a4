package com.example.shop;

import static io.github.throwmatcher.rule.ThrowRule.exception;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.FailOnLostExceptions;
import io.github.throwmatcher.ThrowMatcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.opentest4j.AssertionFailedError;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webmvc.test.autoconfigure.MockMvcPrint;
import org.springframework.test.web.servlet.MockMvc;

/** Prints what {@code mvn -q -Pdemo test} shows of this application. */
@SpringBootTest
@AutoConfigureMockMvc
class TourTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    Orders orders;

    @Autowired
    Mailer mailer;

    @Autowired
    MockMvc mvc;

    @Test
    @SuppressWarnings("FutureReturnValueIgnored") // The matcher reads the future.
    void tour() throws IOException {
        Order misaddressed = new Order(3, "X1", 1, "buyer@example.invalid");

        System.out.println("An ordinary test that fails, and never uses ThrowMatcher:\n");
        Throwable wrongStatus = failureOf(Ordinary.class);
        String explained =
                wrongStatus.getMessage() + "\nSuppressed: " + wrongStatus.getSuppressed()[0];
        System.out.println(explained.indent(2));

        System.out.println("The order service (Spring MVC) raised:\n");
        show("a plain call", matcher.catchAndMatch(() -> orders.find(42), OrderNotFound.class, "order 42"));
        show("a future", matcher.catchAndMatch(() -> mailer.verify("nobody"), MailException.class));
        show(
                "an @Async void method",
                matcher.catchAndMatch(() -> mailer.sendReceipt(misaddressed), MailException.class));
        show("an MVC controller", matcher.catchAndMatch(() -> mvc.perform(get("/orders/7")), OrderNotFound.class));

        System.out.println("\nTwo assertions that are wrong on purpose:\n");
        String wrongOrder = report(() -> mvc.perform(get("/orders/7"))
                .andExpect(thrown(
                        exception(OrderNotFound.class).matching("order 42").withProperty("id", 42))));
        String wrongMail = report(() ->
                matcher.catchAndMatch(() -> mailer.sendReceipt(misaddressed), MailException.class, "Mailbox full"));

        System.out.println("A test that asserts nothing about mail, under @FailOnLostExceptions:\n");
        String caught = failureOf(Green.class).getMessage();
        System.out.println(caught.indent(2));
        System.out.println("Three green tests of the order service, with -Dthrowmatcher.lost-exceptions=report:");

        assertShownIn("README.md", explained);
        assertShownIn("README.md", wrongMail);
        assertShownIn("docs/troubleshooting.md", wrongOrder);
        assertShownIn("docs/lost-exceptions.md", caught);
    }

    private static void assertShownIn(String page, String report) throws IOException {
        assertThat(Files.readString(Path.of("../..", page))).contains(report.replaceAll("task-\\d+", "task-1"));
    }

    private static Throwable failureOf(Class<?> test) {
        SummaryGeneratingListener run = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(test))
                                .configurationParameter("junit.jupiter.conditions.deactivate", "*DisabledCondition")
                                .build(),
                        run);
        assertThat(run.getSummary().getFailures()).hasSize(1);
        return run.getSummary().getFailures().get(0).getException();
    }

    private static void show(String source, Throwable caught) {
        System.out.printf("  %-22s %s%n", source, caught);
    }

    private static String report(Call wrongAssertion) {
        String report = ThrowMatcher.create()
                .catchAndMatch(wrongAssertion, AssertionFailedError.class)
                .getMessage();
        System.out.println(report.indent(2));
        return report;
    }

    @Disabled("It fails on purpose, and the tour launches it")
    @SpringBootTest
    @AutoConfigureMockMvc(print = MockMvcPrint.NONE)
    static class Ordinary {
        private static final String ORDER = """
                {"id": 204, "sku": "X1", "quantity": 0, "email": "buyer@example.com"}""";

        @Test
        void placesAnOrder(@Autowired MockMvc mvc) throws Exception {
            mvc.perform(post("/orders").contentType("application/json").content(ORDER))
                    .andExpect(status().isOk());
        }
    }

    @Disabled("It fails on purpose, and the tour launches it")
    @SpringBootTest
    @AutoConfigureMockMvc
    @FailOnLostExceptions
    static class Green {

        @Test
        void placesAnOrder(@Autowired Checkout checkout, @Autowired Orders orders) {
            checkout.place(new Order(203, "X1", 1, "buyer@example.invalid"));

            assertThat(orders.find(203).sku()).isEqualTo("X1");
        }
    }
}
