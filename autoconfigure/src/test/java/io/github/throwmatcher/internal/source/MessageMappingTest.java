package io.github.throwmatcher.internal.source;

import static io.github.throwmatcher.testing.Failures.failureOf;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.internal.source.graphql.GraphQlTest;
import io.github.throwmatcher.testing.Boom;
import io.rsocket.core.RSocketServer;
import io.rsocket.transport.local.LocalClientTransport;
import io.rsocket.transport.local.LocalServerTransport;
import java.util.HashMap;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Import;
import org.springframework.messaging.MessageChannel;
import org.springframework.messaging.handler.annotation.MessageMapping;
import org.springframework.messaging.rsocket.RSocketRequester;
import org.springframework.messaging.rsocket.annotation.support.RSocketMessageHandler;
import org.springframework.messaging.simp.SimpMessageHeaderAccessor;
import org.springframework.messaging.simp.SimpMessagingTemplate;
import org.springframework.messaging.simp.stomp.StompSession;
import org.springframework.messaging.simp.stomp.StompSessionHandlerAdapter;
import org.springframework.messaging.support.MessageBuilder;
import org.springframework.stereotype.Controller;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.web.socket.client.standard.StandardWebSocketClient;
import org.springframework.web.socket.config.annotation.EnableWebSocketMessageBroker;
import org.springframework.web.socket.config.annotation.StompEndpointRegistry;
import org.springframework.web.socket.config.annotation.WebSocketMessageBrokerConfigurer;
import org.springframework.web.socket.messaging.WebSocketStompClient;
import reactor.core.Disposable;

/** Messages to {@code @MessageMapping} methods, whose exceptions nothing follows. */
@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"server.address=127.0.0.1", GraphQlTest.NO_SECURITY})
@DirtiesContext
class MessageMappingTest {

    @Autowired
    ThrowMatcher matcher;

    @Test
    void aMessageOverStompIsNoSilentPass(@LocalServerPort int port) throws Exception {
        WebSocketStompClient client = new WebSocketStompClient(new StandardWebSocketClient());
        StompSession session = client.connectAsync(
                        "ws://127.0.0.1:" + port + "/stomp", new StompSessionHandlerAdapter() {})
                .get();

        failureOf(() -> matcher.assertNothingThrown(() -> session.send("/orders", new byte[1])))
                .hasFact("unseen", "STOMP")
                .hasFact("fix", "throwmatcher.unfollow=" + MessageMappingTest.class.getName());
        matcher.assertNothingThrown(session::isConnected);
        session.disconnect();
    }

    @Test
    void aMessageStraightToStompsInboundChannelIsNoSilentPassAndOneToTheBrokerIsFine(
            @Autowired @Qualifier("clientInboundChannel") MessageChannel inbound,
            @Autowired SimpMessagingTemplate toBroker) {
        SimpMessageHeaderAccessor headers = SimpMessageHeaderAccessor.create();
        headers.setDestination("/orders");
        headers.setSessionId("1");
        headers.setSessionAttributes(new HashMap<>());

        failureOf(() -> matcher.assertNothingThrown(
                        () -> inbound.send(MessageBuilder.createMessage(new byte[1], headers.getMessageHeaders()))))
                .hasFact("unseen", "STOMP");
        matcher.assertNothingThrown(() -> toBroker.convertAndSend("/topic/news", "published"));
    }

    @Test
    void aMessageOverRSocketIsNoSilentPass(@Autowired RSocketMessageHandler handler) {
        Disposable server = RSocketServer.create(handler.responder())
                .bind(LocalServerTransport.create("orders"))
                .block();
        RSocketRequester requester = RSocketRequester.builder().transport(LocalClientTransport.create("orders"));
        try {
            failureOf(() -> matcher.assertNothingThrown(
                            () -> requester.route("orders").send()))
                    .hasFact("unseen", "RSocket");
            matcher.assertNothingThrown(() -> requester.route("orders"));
        } finally {
            requester.dispose();
            server.dispose();
        }
    }

    @Controller
    static class Orders {

        @MessageMapping("orders")
        void place() {
            throw new Boom("out of stock");
        }
    }

    @SpringBootConfiguration
    @EnableAutoConfiguration
    @EnableWebSocketMessageBroker
    @Import({Orders.class, RSocketMessageHandler.class})
    static class App implements WebSocketMessageBrokerConfigurer {

        @Override
        public void registerStompEndpoints(StompEndpointRegistry endpoints) {
            endpoints.addEndpoint("/stomp");
        }
    }
}
