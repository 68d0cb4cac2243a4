package io.github.throwmatcher.benchmark;

import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import io.github.throwmatcher.background.Worker;
import io.github.throwmatcher.web.reactive.ReactiveApp;
import io.github.throwmatcher.web.servlet.MockServletTest;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webtestclient.autoconfigure.AutoConfigureWebTestClient;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.util.Assert;

/** What tests that never use the starter pay for it. */
@State(Scope.Benchmark)
@Fork(3)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 15, time = 2)
@Measurement(iterations = 5, time = 2)
public class Overhead {

    @MockServletTest
    static class Servlet {}

    @SpringBootTest(classes = ReactiveApp.class, properties = ReactiveApp.TYPE)
    @AutoConfigureWebTestClient
    static class Reactive {}

    @SpringJUnitConfig(Applications.Asynchronous.class)
    static class Asynchronous {}

    @Param({"true", "false"})
    public boolean starter;

    private ApplicationContext context;
    private MockMvc mvc;
    private WebTestClient client;
    private Worker worker;

    @Setup
    public void start(BenchmarkParams benchmark) {
        if (benchmark.getBenchmark().endsWith("mockMvc")) {
            context = Applications.ofTest(Servlet.class, starter);
            mvc = context.getBean(MockMvc.class);
        } else if (benchmark.getBenchmark().endsWith("webTestClient")) {
            context = Applications.ofTest(Reactive.class, starter);
            client = context.getBean(WebTestClient.class);
        } else {
            context = Applications.ofTest(Asynchronous.class, starter);
            worker = context.getBean(Worker.class);
        }
        Assert.state(context.containsBean("throwMatcher") == starter, "the starter did not follow its property");
    }

    @TearDown
    public void stop() {
        ((ConfigurableApplicationContext) context).close();
    }

    @Benchmark
    public Object mockMvc() throws Exception {
        return mvc.perform(get("/ok")).andExpect(status().isOk());
    }

    @Benchmark
    public Object webTestClient() {
        return client.get()
                .uri("/ok")
                .exchange()
                .expectStatus()
                .isOk()
                .expectBody()
                .returnResult();
    }

    @Benchmark
    @Warmup(iterations = 3, time = 2)
    public Object asyncCall() {
        return worker.supply(() -> {}).join();
    }
}
