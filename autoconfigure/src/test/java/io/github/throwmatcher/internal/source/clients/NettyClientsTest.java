package io.github.throwmatcher.internal.source.clients;

import io.github.throwmatcher.internal.source.webflux.ReactiveApp;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest(
        classes = ReactiveApp.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {ReactiveApp.TYPE, "server.address=127.0.0.1"})
class NettyClientsTest extends RealPortContract {

    NettyClientsTest() {
        super("/direct-handled", "/direct");
    }
}
