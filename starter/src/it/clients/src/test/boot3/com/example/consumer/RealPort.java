package com.example.consumer;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.web.client.TestRestTemplate;

abstract class RealPort {

    @Autowired
    TestRestTemplate restTemplate;
}
