package io.github.throwmatcher.internal.run;

import io.github.throwmatcher.testing.Fixtures;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.EnabledIf;

/** A class of tests that another test launches. */
@Retention(RetentionPolicy.RUNTIME)
@EnabledIf(Fixtures.LAUNCHED)
@interface Fixture {}
