package com.example.consumer;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.consumer.Application.Refused;
import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.rule.Origin;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.SubmissionPublisher;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.context.event.SimpleApplicationEventMulticaster;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.ClassUtils;

@SpringBootTest
class PlainHooksTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    ApplicationEventPublisher events;

    @TestConfiguration
    static class Listening {
        @TransactionalEventListener
        void afterCommit(String event) {
            Application.refuse();
        }

        @EventListener
        void on(Integer event) {
            Application.refuse();
        }

        @Bean
        SimpleAsyncTaskExecutor simple() {
            return new SimpleAsyncTaskExecutor();
        }

        @Bean
        static SimpleApplicationEventMulticaster applicationEventMulticaster() {
            SimpleApplicationEventMulticaster multicaster = new SimpleApplicationEventMulticaster();
            multicaster.setErrorHandler(failure -> {});
            return multicaster;
        }
    }

    @Test
    void starterBringsNoWebOrReactiveLibrary() {
        assertThat(List.of(
                        "reactor.core.publisher.Mono",
                        "org.reactivestreams.Publisher",
                        "org.springframework.http.HttpHeaders",
                        "jakarta.servlet.Filter"))
                .noneMatch(name -> ClassUtils.isPresent(name, null));
    }

    @Test
    void flowPublisher() {
        SubmissionPublisher<String> publisher = new SubmissionPublisher<>();
        publisher.closeExceptionally(new Refused("refused"));
        matcher.catchAndMatch(() -> publisher, Refused.class);
    }

    @Test
    void listenersAndASimpleExecutor(
            @Autowired TransactionTemplate transactions, @Autowired SimpleAsyncTaskExecutor executor) {
        ThrowMatcher background = matcher.from(Origin.BACKGROUND);
        background.catchAndMatch(
                () -> transactions.executeWithoutResult(status -> events.publishEvent("booked")), Refused.class);
        background.catchAndMatch(() -> events.publishEvent(1), Refused.class);
        background.catchAndMatch(() -> executor.execute(Application::refuse), Refused.class);
    }

    @Test
    void publishedJarAndPomStandAlone() throws Exception {
        Path jar = Path.of(ThrowMatcher.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());

        assertThat(Files.readString(Path.of(jar.toString().replaceAll("jar$", "pom"))))
                .doesNotContain("<parent>", "<dependencyManagement>", "${");
        assertThat(java.lang.module.ModuleFinder.of(jar).find("io.github.throwmatcher"))
                .isPresent();
    }
}
