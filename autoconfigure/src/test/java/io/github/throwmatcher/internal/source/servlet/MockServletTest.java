package io.github.throwmatcher.internal.source.servlet;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.springframework.boot.resttestclient.autoconfigure.AutoConfigureRestTestClient;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webmvc.test.autoconfigure.MockMvcPrint;
import org.springframework.boot.webtestclient.autoconfigure.AutoConfigureWebTestClient;

/** The shared context of the tests that use Boot's mock clients. */
@Retention(RetentionPolicy.RUNTIME)
@SpringBootTest(classes = ServletApp.class)
@AutoConfigureMockMvc(print = MockMvcPrint.NONE)
@AutoConfigureWebTestClient
@AutoConfigureRestTestClient
public @interface MockServletTest {}
