package com.example.consumer;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.springframework.boot.webtestclient.autoconfigure.AutoConfigureWebTestClient;

@Retention(RetentionPolicy.RUNTIME)
@AutoConfigureWebTestClient
@interface WithWebTestClient {}
