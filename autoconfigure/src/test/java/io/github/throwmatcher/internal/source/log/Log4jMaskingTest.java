package io.github.throwmatcher.internal.source.log;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Fixtures;
import io.github.throwmatcher.testing.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.logging.log4j.LogManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

/** The tests log with Logback, so Log4j 2 gets a JVM of its own. */
class Log4jMaskingTest {

    @Test
    void aMessageThatLog4jMasksOrDropsIsKeptBack(@TempDir Path directory) throws Exception {
        Path configuration = Files.writeString(directory.resolve("log4j2.xml"), """
                <Configuration>
                  <Appenders>
                    <Console name="masking">
                      <PatternLayout pattern="%replace{%m %ex}{password=\\w+}{password=*}%n" alwaysWriteExceptions="false"/>
                    </Console>
                  </Appenders>
                  <Loggers>
                    <Logger name="muted" level="off"/>
                    <Root level="warn"><AppenderRef ref="masking"/></Root>
                  </Loggers>
                </Configuration>
                """);

        String output = Jvm.run(
                List.of(
                        "-Dlog4j.provider=org.apache.logging.log4j.core.impl.Log4jProvider",
                        "-Dlog4j2.configurationFile=" + configuration),
                Log4jMaskingTest.class);

        assertThat(output)
                .contains(
                        "3 logged",
                        "Boom: \"no connection\"",
                        "Boom: \"in the clear\"",
                        "since the application's log does not show it")
                .doesNotContain("hunter2");
    }

    public static void main(String[] none) {
        Fixtures.onLauncher(Logging.class, Map.of("throwmatcher.lost-exceptions", "report"));
    }

    @EnabledIf(Fixtures.LAUNCHED)
    static class Logging {

        @Test
        void logs() {
            LogManager.getLogger("shop")
                    .error("Failed", new Boom("no connection", new IOException("password=hunter2")));
            LogManager.getLogger("shop").error("Failed with {}", new Boom("in the clear"), "more");
            LogManager.getLogger("muted").error("Failed", new Boom("token hunter2"));
        }
    }
}
