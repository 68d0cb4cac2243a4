package io.github.throwmatcher.benchmark;

import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import io.github.throwmatcher.internal.source.servlet.MockServletTest;
import io.github.throwmatcher.internal.source.webflux.ReactiveApp;
import io.github.throwmatcher.testing.Worker;
import java.util.List;
import java.util.concurrent.Callable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.Blackhole;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webtestclient.autoconfigure.AutoConfigureWebTestClient;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/** What tests that never use the starter pay for it: one application with it, and the same one with it turned off. */
@State(Scope.Benchmark)
@Fork(2)
@Warmup(iterations = 12, time = 2)
@Measurement(iterations = 5, time = 2)
public class Overhead {

    private static final String OFF = "throwmatcher.enabled=false";

    @MockServletTest
    static class Servlet {}

    @SpringBootTest(classes = ReactiveApp.class, properties = ReactiveApp.TYPE)
    @AutoConfigureWebTestClient
    static class Reactive {}

    @SpringJUnitConfig(Applications.Asynchronous.class)
    static class Asynchronous {}

    @TestPropertySource(properties = OFF)
    static class ServletOff extends Servlet {}

    @TestPropertySource(properties = OFF)
    static class ReactiveOff extends Reactive {}

    @TestPropertySource(properties = OFF)
    static class AsynchronousOff extends Asynchronous {}

    private ConfigurableApplicationContext on;
    private ConfigurableApplicationContext off;

    @Setup
    public void start(BenchmarkParams benchmark) {
        List<Class<?>> tests = switch (StringUtils.unqualify(benchmark.getBenchmark())) {
            case "mockMvc" -> List.of(Servlet.class, ServletOff.class);
            case "webTestClient" -> List.of(Reactive.class, ReactiveOff.class);
            default -> List.of(Asynchronous.class, AsynchronousOff.class);
        };
        on = Applications.ofTest(tests.get(0));
        off = Applications.ofTest(tests.get(1));
        Assert.state(
                on.containsBean("throwMatcher") && !off.containsBean("throwMatcher"),
                "the starter did not follow its property");
    }

    @TearDown
    public void stop() {
        on.close();
        off.close();
    }

    @Benchmark
    public void mockMvc(Turns turns, Blackhole sink) throws Exception {
        turns.take(50, sink, request(on.getBean(MockMvc.class)), request(off.getBean(MockMvc.class)));
    }

    @Benchmark
    public void webTestClient(Turns turns, Blackhole sink) throws Exception {
        turns.take(20, sink, request(on.getBean(WebTestClient.class)), request(off.getBean(WebTestClient.class)));
    }

    @Benchmark
    @Fork(4)
    @Warmup(iterations = 3, time = 2)
    public void asyncCall(Turns turns, Blackhole sink) throws Exception {
        turns.take(50, sink, call(on), call(off));
    }

    private static Callable<?> request(MockMvc mvc) {
        return () -> mvc.perform(get("/ok")).andExpect(status().isOk());
    }

    private static Callable<?> request(WebTestClient client) {
        return () -> client.get()
                .uri("/ok")
                .exchange()
                .expectStatus()
                .isOk()
                .expectBody()
                .returnResult();
    }

    private static Callable<?> call(ConfigurableApplicationContext context) {
        context.getBean(ThreadPoolTaskExecutor.class).setCorePoolSize(Applications.POOL_THREADS);
        Worker worker = context.getBean(Worker.class);
        return () -> worker.supply(() -> {}).join();
    }
}
