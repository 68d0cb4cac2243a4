package io.github.throwmatcher.autoconfigure;

import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webflux.autoconfigure.WebFluxAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.util.ClassUtils;

/** An application or a library that looks beans up by a type of its own choice must find none of the starter's. */
class OwnBeansTest {

    /** Spring looks these up in order to call them, which is why the starter has such beans. */
    private static final Pattern EXTENSION_POINTS = Pattern.compile(
            "org\\.springframework\\.(beans\\.factory|core|boot\\.web\\.servlet)\\..*"
                    + "|.*\\.(HandlerExceptionResolver|WebExceptionHandler|WebGraphQlInterceptor|\\w+BuilderCustomizer)");

    @Test
    void reactiveApplicationFindsNoFunctionOfOurs() {
        new ReactiveWebApplicationContextRunner()
                .withConfiguration(
                        AutoConfigurations.of(WebFluxAutoConfiguration.class, ThrowMatcherAutoConfiguration.class))
                .run(context -> {
                    assertThat(context.getBeanNamesForType(Function.class)).isEmpty();
                    assertThat(context.getBeanNamesForType(ResolvableType.forClass(Function.class), true, false))
                            .isEmpty();
                    assertThat(typesOfOurBeans(context)).allMatch(EXTENSION_POINTS.asMatchPredicate());
                    WebTestClient.bindToApplicationContext(context)
                            .build()
                            .get()
                            .uri("/none")
                            .exchange()
                            .expectAll(thrown("404"));
                });
    }

    @Test
    void servletApplicationFindsOnlySpringsExtensionPoints() {
        new WebApplicationContextRunner()
                .withConfiguration(
                        AutoConfigurations.of(WebMvcAutoConfiguration.class, ThrowMatcherAutoConfiguration.class))
                .run(context -> assertThat(typesOfOurBeans(context))
                        .isNotEmpty()
                        .allMatch(EXTENSION_POINTS.asMatchPredicate()));
    }

    private static List<String> typesOfOurBeans(ApplicationContext context) {
        return Arrays.stream(context.getBeanNamesForType(Object.class))
                .filter(name -> name.startsWith("throwMatcher"))
                .flatMap(name -> ClassUtils.getAllInterfacesForClassAsSet(context.getType(name)).stream())
                .map(Class::getName)
                .filter(name -> !name.startsWith("io.github.throwmatcher."))
                .toList();
    }
}
