package io.github.throwmatcher.internal.source.async;

import io.github.throwmatcher.ThrowMatcher;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.modulith.events.ApplicationModuleListener;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.support.TransactionTemplate;

/** Spring Modulith's listener is an {@code @Async} one that runs after the commit, so it needs no switch. */
class ModulithTest {

    @Test
    void aModuleListenerIsFollowed() {
        Background.contexts().withUserConfiguration(Module.class).run(context -> {
            TransactionTemplate transaction =
                    new TransactionTemplate(context.getBean(PlatformTransactionManager.class));

            Background.assertFollowed(
                    context.getBean(ThrowMatcher.class),
                    task -> transaction.executeWithoutResult(status -> context.publishEvent(new Placed(task))));
        });
    }

    record Placed(Runnable task) {}

    static class Inventory {
        @ApplicationModuleListener
        public void on(Placed event) {
            event.task().run();
        }
    }

    @EnableTransactionManagement
    @Import(Inventory.class)
    static class Module {
        @Bean
        PlatformTransactionManager transactionManager() {
            return new DataSourceTransactionManager(new DriverManagerDataSource("jdbc:h2:mem:"));
        }
    }
}
