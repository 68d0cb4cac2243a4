package io.github.throwmatcher.internal.run;

import org.springframework.test.context.TestPropertySource;

/** As {@link Mailing}, under {@code report}. */
@TestPropertySource(properties = "throwmatcher.lost-exceptions=report")
abstract class Reporting extends Mailing {}
