package com.example.shop;

import io.github.throwmatcher.ThrowMatcher;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;

@SpringBootTest
@AutoConfigureMockMvc
class ImporterTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    Importer importer;

    @Test
    void logsABadRow() {
        List<String> rows = List.of("1", "2", "three");

        matcher.includingLogged().catchAndMatch(() -> importer.importAll(rows), BadRow.class, "line 3");
    }

    @Test
    void skipsNoGoodRow() {
        matcher.includingLogged().assertNothingThrown(() -> importer.importAll(List.of("1", "2")));
    }
}
