package com.example.consumer;

import org.junit.jupiter.api.RepeatedTest;
import org.slf4j.LoggerFactory;

class GreenLoggingTest {

    @RepeatedTest(2)
    void logs() {
        LoggerFactory.getLogger("importer").error("Skipped", new Application.Refused("row 3"));
    }
}
