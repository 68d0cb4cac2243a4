package com.example.shop;

import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Service;

/** Adds up the quantities of a delivery note. It logs a bad row and goes on, so no caller ever gets that exception. */
@Service
public class Importer {

    private static final Logger LOG = LoggerFactory.getLogger(Importer.class);

    public int importAll(List<String> rows) {
        int total = 0;
        for (int line = 1; line <= rows.size(); line++) {
            try {
                total += Integer.parseInt(rows.get(line - 1));
            } catch (NumberFormatException unreadable) {
                LOG.error("Skipping a row", new BadRow(line, unreadable));
            }
        }
        return total;
    }
}
