package io.github.throwmatcher.autoconfigure;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.ThrownMatchers.nothingThrown;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.bytecode.Advice;
import io.github.throwmatcher.internal.bytecode.HookPoint;
import io.github.throwmatcher.internal.bytecode.Invocation;
import io.github.throwmatcher.internal.bytecode.Weaving;
import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.source.graphql.Books;
import io.github.throwmatcher.internal.source.graphql.GraphQlTest;
import io.github.throwmatcher.internal.source.messages.UntouchedBrokersTest;
import io.github.throwmatcher.internal.source.servlet.ServletApp;
import io.github.throwmatcher.internal.source.webflux.ReactiveApp;
import io.github.throwmatcher.internal.support.PrivateField;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.NotWatched;
import io.github.throwmatcher.testing.Worker;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.amqp.rabbit.core.RabbitTemplate;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.graphql.test.autoconfigure.tester.AutoConfigureGraphQlTester;
import org.springframework.boot.resttestclient.TestRestTemplate;
import org.springframework.boot.resttestclient.autoconfigure.AutoConfigureTestRestTemplate;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webtestclient.autoconfigure.AutoConfigureWebTestClient;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.graphql.test.tester.GraphQlTester;
import org.springframework.http.HttpStatus;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.web.server.SecurityWebFiltersOrder;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.security.web.server.authentication.HttpStatusServerEntryPoint;
import org.springframework.security.web.server.authentication.RedirectServerAuthenticationSuccessHandler;
import org.springframework.security.web.server.authentication.ServerAuthenticationEntryPointFailureHandler;
import org.springframework.security.web.server.authentication.SwitchUserWebFilter;
import org.springframework.security.web.server.util.matcher.ServerWebExchangeMatchers;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextManager;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.web.reactive.server.WebTestClient;
import reactor.core.publisher.Mono;

/** Java 26 warns of a reflective write to a final field. This hears of each such write, by advice in {@code Field.set}. */
@SuppressWarnings("removal") // TestRestTemplate is what many suites use.
@ExtendWith(NotWatched.class)
class FinalFieldsTest {

    private static final Queue<String> WRITTEN = new ConcurrentLinkedQueue<>();

    @BeforeAll
    static void listen() throws Exception {
        Weaving.get().add(List.of(new HookPoint(Field.class.getName(), "set", FinalFieldsTest::note)));
        Weaving.get().users().incrementAndGet();
    }

    @AfterAll
    static void stopListening() {
        Weaving.get().users().decrementAndGet();
    }

    @BeforeEach
    void forget() {
        WRITTEN.clear();
    }

    @Test
    void aServletApplicationAndItsAssertionsWriteNone() {
        use(Servlet.class, context -> {
            context.getBean(ThrowMatcher.class)
                    .catchAndMatch(() -> context.getBean(Worker.class).run(Worker.failing("x")));
            context.getBean(TestRestTemplate.class)
                    .withBasicAuth("user", "wrong")
                    .getForEntity("/admin", String.class);
        });
    }

    @Test
    void norDoMockClients() {
        use(Mocked.class, context -> {});
    }

    @Test
    void norDoesAReactiveApplication() {
        use(Reactive.class, context -> {});
    }

    @Test
    void norDoesAFilterThatSwitchesUsersThoughItsHandlerIsFinal() {
        use(SwitchingUsers.class, context -> {
            WebTestClient client = context.getBean(WebTestClient.class);
            // A later change to the application's filter still holds.
            context.getBean(SwitchUsers.class).filter.setSwitchUserUrl("/switch/now");

            switchTo("nobody", client).expectStatus().isNotFound().expectAll(thrown(UsernameNotFoundException.class));
            switchTo("user", client).expectStatus().isFound().expectAll(nothingThrown());
            failureOf(() -> switchTo("nobody", client).expectAll(nothingThrown()))
                    .hasHeadline("An exception was thrown");
        });
    }

    @Test
    void norDoListenersWithResultsOrAPoolThatIsUsedEarly() {
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(ThrowMatcherAutoConfiguration.class))
                .withBean(Listening.class)
                .withBean(ThreadPoolTaskExecutor.class, FinalFieldsTest::prestarted)
                .run(context -> {
                    context.publishEvent("event");
                    context.getBean(ThreadPoolTaskExecutor.class)
                            .submit(() -> {})
                            .get();
                    context.getBean(ThrowMatcher.class)
                            .assertNothingThrown(() -> context.getBean(ThreadPoolTaskExecutor.class)
                                    .execute(() -> {}));

                    assertThat(WRITTEN).isEmpty();
                });
    }

    @Test
    void norDoesGraphQl() {
        ApplicationContext context =
                new TestContextManager(GraphQl.class).getTestContext().getApplicationContext();

        context.getBean(ThrowMatcher.class)
                .catchAndMatch(
                        () -> context.getBean(GraphQlTester.class)
                                .document("{ plain(handled: true) }")
                                .execute(),
                        Boom.class);

        assertThat(WRITTEN).isEmpty();
    }

    @Test
    @EnabledForJreRange(max = JRE.JAVA_22, disabledReason = "Qpid 9 calls Subject.getSubject, which Java 23 refuses")
    void startingAContextWithEveryBrokerWritesNone() {
        UntouchedBrokersTest.contextsWithEveryBroker("127.0.0.1:1").run(context -> {
            context.getBean(RabbitTemplate.class).convertAndSend("nobody's", "body");
            assertThat(WRITTEN).isEmpty();
        });
    }

    @Test
    void aWriteThatTheJvmRefusesNamesTheFlag() {
        record Sealed(String value) {}
        Throwable refusal =
                catchThrowable(() -> PrivateField.of(Sealed.class, "value").set(new Sealed("old"), "new"));

        assertThat(BlindSpot.ofBrokenHook("a hook", refusal).fix())
                .contains("--enable-final-field-mutation=ALL-UNNAMED");
        assertThat(WRITTEN).containsExactly("value"); // This also shows that a write is heard.
    }

    private static void use(Class<?> configuration, Consumer<ApplicationContext> more) {
        TestContext test = new TestContextManager(configuration).getTestContext();
        ApplicationContext context = test.getApplicationContext();
        for (String path : List.of("/admin", "/handled")) {
            context.getBean(WebTestClient.class).get().uri(path).exchange().expectAll(thrown());
        }
        more.accept(context);
        test.markApplicationContextDirty(null);
        assertThat(WRITTEN).isEmpty();
    }

    private static WebTestClient.ResponseSpec switchTo(String user, WebTestClient client) {
        return client.post()
                .uri("/switch/now?username={user}", user)
                .headers(headers -> headers.setBasicAuth("user", "right"))
                .exchange();
    }

    private static ThreadPoolTaskExecutor prestarted() {
        ThreadPoolTaskExecutor pool = new ThreadPoolTaskExecutor();
        pool.setPrestartAllCoreThreads(true);
        return pool;
    }

    private static Advice.Exit note(Invocation call) {
        Field field = (Field) call.self();
        if (Modifier.isFinal(field.getModifiers())
                && StackWalker.getInstance()
                        .walk(frames ->
                                frames.anyMatch(frame -> frame.getClassName().equals(PrivateField.class.getName())))) {
            WRITTEN.add(field.getName());
        }
        return null;
    }

    static class Listening {

        @EventListener
        CompletableFuture<Void> on(String event) {
            return CompletableFuture.completedFuture(null);
        }
    }

    static class SwitchUsers {

        final SwitchUserWebFilter filter = new SwitchUserWebFilter(
                name -> name.equals("user")
                        ? Mono.just(User.withUsername(name).password("").build())
                        : Mono.error(new UsernameNotFoundException(name)),
                new RedirectServerAuthenticationSuccessHandler("/"),
                new ServerAuthenticationEntryPointFailureHandler(new HttpStatusServerEntryPoint(HttpStatus.NOT_FOUND)));

        @Bean
        @Order(0)
        SecurityWebFilterChain switching(ServerHttpSecurity http) {
            return http.securityMatcher(ServerWebExchangeMatchers.pathMatchers("/switch/**"))
                    .httpBasic(Customizer.withDefaults())
                    .csrf(csrf -> csrf.disable())
                    .addFilterAfter(filter, SecurityWebFiltersOrder.AUTHORIZATION)
                    .build();
        }
    }

    @AutoConfigureWebTestClient
    @TestPropertySource(properties = {"server.address=127.0.0.1", "spring.application.name=finals"})
    abstract static class Fresh {}

    @SpringBootTest(classes = ServletApp.class, webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
    @AutoConfigureTestRestTemplate
    static class Servlet extends Fresh {}

    @SpringBootTest(classes = ServletApp.class)
    @AutoConfigureMockMvc
    static class Mocked extends Fresh {}

    @SpringBootTest(classes = Books.class, properties = GraphQlTest.NO_SECURITY)
    @AutoConfigureGraphQlTester
    static class GraphQl extends Fresh {}

    @SpringBootTest(classes = ReactiveApp.class, properties = ReactiveApp.TYPE)
    static class Reactive extends Fresh {}

    @Import(SwitchUsers.class)
    static class SwitchingUsers extends Reactive {}
}
