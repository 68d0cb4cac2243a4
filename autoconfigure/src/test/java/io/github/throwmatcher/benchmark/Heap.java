package io.github.throwmatcher.benchmark;

import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import io.github.throwmatcher.Call;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.source.servlet.ServletApp;
import io.github.throwmatcher.internal.source.webflux.ReactiveApp;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Fixtures;
import io.github.throwmatcher.testing.Worker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.condition.EnabledIf;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webtestclient.autoconfigure.AutoConfigureWebTestClient;
import org.springframework.context.ApplicationContext;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.MockMvc;
import reactor.core.publisher.Flux;

/** Long runs in a heap of 256 MB. Each prints the heap in use after a tenth of its work and after all of it. */
public final class Heap {

    @SpringBootTest(
            classes = ServletApp.class,
            webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
            properties = "server.address=127.0.0.1")
    @AutoConfigureWebTestClient
    static class Tomcat {}

    @SpringBootTest(
            classes = ReactiveApp.class,
            webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
            properties = {ReactiveApp.TYPE, "server.address=127.0.0.1"})
    @AutoConfigureWebTestClient
    static class Netty {}

    /** A thousand tests that each lose fifty exceptions and log fifty, no two with the same message. */
    @SpringJUnitConfig(Applications.Asynchronous.class)
    @TestPropertySource(properties = "throwmatcher.lost-exceptions=report")
    @EnabledIf(Fixtures.LAUNCHED)
    static class Losing {

        static final List<Double> USED = new ArrayList<>();

        @RepeatedTest(1_000)
        void lose(RepetitionInfo test, @Autowired Worker worker) {
            int number = test.getCurrentRepetition();
            for (int each = 0; each < 50; each++) {
                worker.run(Worker.failing(number + "." + each));
                LoggerFactory.getLogger("importer").error("Skipped", new Boom(number + "." + each));
            }
            worker.supply(() -> {}).join();
            if (number == 100 || number == 1_000) {
                USED.add(megabytesInUse());
            }
        }
    }

    private Heap() {}

    public static void main(String[] arguments) throws Throwable {
        System.setProperty("spring.main.banner-mode", "off");
        ApplicationContext background = Applications.ofTest(Overhead.Asynchronous.class);
        ThrowMatcher matcher = background.getBean(ThrowMatcher.class);
        Worker worker = background.getBean(Worker.class);
        repeat(
                "1,000,000 assertions on @Async",
                1_000_000,
                () -> matcher.catchAndMatch(() -> worker.run(Worker.failing("x")), Boom.class));
        drainFlux(matcher);
        loseExceptions();

        MockMvc mvc = Applications.ofTest(Overhead.Servlet.class).getBean(MockMvc.class);
        repeat(
                "100,000 failing requests, MockMvc",
                100_000,
                () -> mvc.perform(get("/runtime")).andExpect(thrown(Boom.class)));
        failRequests("mock WebFlux", Overhead.Reactive.class, "/direct");
        failRequests("Netty", Netty.class, "/direct-handled");
        failRequests("Tomcat", Tomcat.class, "/handled");
        System.exit(0);
    }

    private static void failRequests(String server, Class<?> test, String path) throws Throwable {
        WebTestClient client = Applications.ofTest(test).getBean(WebTestClient.class);
        repeat(
                "100,000 failing requests, " + server,
                100_000,
                () -> client.get()
                        .uri(path)
                        .exchange()
                        .expectAll(thrown(Boom.class))
                        .expectBody());
    }

    private static void loseExceptions() {
        Applications.ofTest(Losing.class);
        Lost.launch(Losing.class, Map.of());

        print("100,000 findings under report", Losing.USED.get(0), Losing.USED.get(1));
    }

    private static void drainFlux(ThrowMatcher matcher) {
        List<Double> used = new ArrayList<>();
        matcher.within(Duration.ofMinutes(5))
                .assertNothingThrown(() -> Flux.range(1, 100_000_000).doOnNext(item -> {
                    if (item == 10_000_000 || item == 100_000_000) {
                        used.add(megabytesInUse());
                    }
                }));
        print("a Flux of 100,000,000 items", used.get(0), used.get(1));
    }

    private static void repeat(String work, int times, Call step) throws Throwable {
        double early = 0;
        for (int done = 1; done <= times; done++) {
            step.run();
            if (done == times / 10) {
                early = megabytesInUse(step);
            }
        }
        print(work, early, megabytesInUse(step));
    }

    private static void print(String work, double early, double late) {
        System.out.printf("%-42s %6.1f MB after a tenth, %6.1f MB at the end%n", work, early, late);
    }

    /** No test ends here, so records go only by their weak keys, and it is the next request that sweeps them out. */
    private static double megabytesInUse(Call step) throws Throwable {
        System.gc();
        step.run();
        System.gc();
        step.run();
        return megabytesInUse();
    }

    private static double megabytesInUse() {
        System.gc();
        return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1e6;
    }
}
