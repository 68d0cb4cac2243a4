package io.github.throwmatcher.messages;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.test.context.TestPropertySource;

@TestPropertySource(properties = "cached=false")
class UncachedJmsTest extends JmsTest {

    @Test
    void theFactoryKeepsItsClass() {
        assertThat(connections).isInstanceOf(org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory.class);
    }
}
