package com.example.consumer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;

/** Runs twice for each version of Boot: first without the starter on the class path, and then with it. */
@SpringBootTest
class UnchangedApplicationTest {

    @Test
    void typeAndBeansAreTheSame(@Autowired ApplicationContext context) throws IOException {
        assertThat(SpringBootVersion.getVersion()).isEqualTo(System.getProperty("spring-boot.version"));
        List<String> application = new ArrayList<>(List.of(context.getClass().getName()));
        for (String name : context.getBeanDefinitionNames()) {
            if (name.equals("httpHandler")) {
                application.add(name); // Boot's handler is still there, behind a decorator.
            } else if (!name.toLowerCase(Locale.ROOT).contains("throwmatcher")) {
                application.add(
                        name + " " + context.getType(name).getName().replaceAll("\\$\\$.*|\\$Proxy\\d+", " proxy"));
            }
        }

        Path recorded = Path.of("target/without-starter.txt");
        if (System.getProperty("without") != null) {
            assertThat(context.containsBean("throwMatcher")).isFalse();
            Files.write(recorded, application);
        } else {
            assertThat(context.containsBean("throwMatcher")).isTrue();
            assertThat(application).containsExactlyInAnyOrderElementsOf(Files.readAllLines(recorded));
        }
    }
}
