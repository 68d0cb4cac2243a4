package com.example.consumer

import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc
import org.springframework.boot.webtestclient.autoconfigure.AutoConfigureWebTestClient

@AutoConfigureMockMvc @AutoConfigureWebTestClient annotation class WithClients
