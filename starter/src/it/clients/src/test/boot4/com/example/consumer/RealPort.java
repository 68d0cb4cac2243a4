package com.example.consumer;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.resttestclient.TestRestTemplate;
import org.springframework.boot.resttestclient.autoconfigure.AutoConfigureTestRestTemplate;

@AutoConfigureTestRestTemplate
@SuppressWarnings("removal")
abstract class RealPort {

    @Autowired
    TestRestTemplate restTemplate;
}
