package io.github.throwmatcher.autoconfigure;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.webAppContextSetup;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Worker;
import io.github.throwmatcher.web.MockMvcCapture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.jdbc.test.autoconfigure.JdbcTest;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.TestContextManager;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.test.web.servlet.MockMvc;
import reactor.core.publisher.Mono;

class RegistrationTest {

    private final ApplicationContextRunner contexts = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(ThrowMatcherAutoConfiguration.class));

    @SpringBootConfiguration
    @EnableAutoConfiguration
    @EnableAsync
    @Import(Worker.class)
    static class App {}

    @SpringBootConfiguration
    @EnableAutoConfiguration(exclude = ThrowMatcherAutoConfiguration.class)
    static class Excluding {}

    static class OwnMatcher {
        @Bean
        ThrowMatcher own() {
            return ThrowMatcher.create().as("own");
        }
    }

    @EnableAsync
    @Import(Worker.class)
    static class Plain {}

    @SpringBootTest(classes = App.class, webEnvironment = SpringBootTest.WebEnvironment.NONE)
    static class Whole {}

    @JdbcTest
    @ContextConfiguration(classes = App.class)
    static class Slice {}

    @SpringJUnitConfig(Plain.class)
    static class WithoutBoot {}

    @SpringJUnitConfig(Plain.class)
    static class WithoutBootAgain {}

    @SpringJUnitConfig(OwnMatcher.class)
    @TestPropertySource(properties = "throwmatcher.timeout=30ms")
    static class WithOwn {}

    @SpringBootTest(classes = Excluding.class, webEnvironment = SpringBootTest.WebEnvironment.NONE)
    static class Excluded {}

    @TestPropertySource(properties = "throwmatcher.enabled=false")
    static class WholeOff extends Whole {}

    @TestPropertySource(properties = "throwmatcher.enabled=false")
    static class WithoutBootOff extends WithoutBoot {}

    @ParameterizedTest
    @ValueSource(classes = {Whole.class, Slice.class, WithoutBoot.class})
    void everyKindOfTestGetsTheBeanAndTheHooks(Class<?> test) {
        ApplicationContext context = contextOf(test);
        context.getBean(ThrowMatcher.class)
                .catchAndMatch(() -> context.getBean(Worker.class).run(Worker.failing("x")), Boom.class);
    }

    @Test
    void identicalTestClassesShareOneContext() {
        assertThat(contextOf(WithoutBoot.class)).isSameAs(contextOf(WithoutBootAgain.class));
    }

    @Test
    void usersOwnBeanWinsAndHonoursTheTimeout() {
        ThrowMatcher own = contextOf(WithOwn.class).getBean(ThrowMatcher.class);
        failureOf(() -> own.catchAndMatch(Mono::never))
                .hasHeadline("Timed out after 0.03s")
                .hasFact("as", "own");
    }

    @ParameterizedTest
    @ValueSource(classes = {WholeOff.class, WithoutBootOff.class, Excluded.class})
    void propertyOrExclusionRemovesTheBeanAndTheHooks(Class<?> test) {
        assertThat(contextOf(test).getBeanDefinitionNames()).noneMatch(name -> name.startsWith("throwMatcher"));
    }

    @Test
    void timeoutPropertyIsTheDefaultAndWithinOverridesIt() {
        contexts.withPropertyValues("throwmatcher.timeout=20ms").run(context -> {
            ThrowMatcher matcher = context.getBean(ThrowMatcher.class);
            failureOf(() -> matcher.as("slow").catchAndMatch(Mono::never)).hasHeadline("Timed out after 0.02s");
            failureOf(() -> matcher.within(Duration.ofMillis(10)).catchAndMatch(Mono::never))
                    .hasHeadline("Timed out after 0.01s");
        });
    }

    @Test
    void timeoutPropertyReachesTheWebMatcher() {
        new WebApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(ThrowMatcherAutoConfiguration.class))
                .withBean(io.github.throwmatcher.internal.source.servlet.FailingController.class)
                .withPropertyValues("throwmatcher.timeout=20ms")
                .run(context -> {
                    MockMvc mvc = webAppContextSetup(context)
                            .apply(MockMvcCapture.capturing())
                            .build();
                    failureOf(() -> mvc.perform(get("/never")).andExpect(thrown()))
                            .hasHeadline("Timed out after 0.02s");
                });
    }

    @Test
    void timeoutThatIsNotPositiveIsNamedAtTheStart() {
        contexts.withPropertyValues("throwmatcher.timeout=0s")
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasRootCauseMessage("'throwmatcher.timeout' must be positive, but was PT0S"));
    }

    @Test
    void missingLibrariesLeaveTheirHooksOut() {
        contexts.withClassLoader(new FilteredClassLoader(
                        "org.springframework.transaction",
                        "org.springframework.security",
                        "org.springframework.web",
                        "org.springframework.graphql",
                        "reactor"))
                .run(context -> assertThat(context.getBeanDefinitionNames())
                        .filteredOn(name -> name.startsWith("throwMatcher"))
                        .containsExactlyInAnyOrder(
                                "throwMatcher", "throwMatcherInstallation", "throwMatcherBeanWatch"));
    }

    @Test
    void propertiesHaveMetadataForTheIde() throws IOException {
        String metadata = Files.readString(Path.of("target/classes/META-INF/spring-configuration-metadata.json"));
        assertThat(metadata)
                .contains("throwmatcher.timeout", "\"10s\"", "how long an assertion waits", "throwmatcher.enabled")
                .contains("throwmatcher.follow", "throwmatcher.packages", "throwmatcher.lost-exceptions");
    }

    private static ApplicationContext contextOf(Class<?> test) {
        return new TestContextManager(test).getTestContext().getApplicationContext();
    }
}
