package io.github.throwmatcher.internal.source.jms;

import io.github.throwmatcher.internal.source.messages.Scripts;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.messaging.handler.annotation.SendTo;

public class JmsListeners {

    // Always three: one that the container let go would stay open in the factory's cache, and hoard messages.
    @JmsListener(destination = "plain", concurrency = "3-3")
    @JmsListener(destination = "news", containerFactory = "topics")
    @JmsListener(destination = "sport.*", containerFactory = "topics")
    @JmsListener(destination = "picky", selector = "kind = 'x' and JMSPriority = 4")
    @JmsListener(destination = "obscure", selector = "JMSXGroupID = 'x'")
    @JmsListener(destination = "stopped", id = "stopped")
    void run(String body) {
        Scripts.run(body);
    }

    @JmsListener(destination = "news", containerFactory = "topics")
    void ignore(String body) {}

    @JmsListener(destination = "numbers")
    void count(Integer number) {}

    @JmsListener(destination = "reply")
    @SendTo("plain")
    String reply(String body) {
        return body;
    }
}
