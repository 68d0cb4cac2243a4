package io.github.throwmatcher.lost;

import org.springframework.test.context.TestPropertySource;

/** As {@link Mailing}, under {@code report}. */
@TestPropertySource(properties = "throwmatcher.lost-exceptions=report")
abstract class Reporting extends Mailing {}
