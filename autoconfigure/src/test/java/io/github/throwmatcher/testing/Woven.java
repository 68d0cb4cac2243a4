package io.github.throwmatcher.testing;

import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/** For a test that has the JDK's classes rewritten. The build runs these in a JVM of their own. */
@Tag("woven")
@Inherited
@Retention(RetentionPolicy.RUNTIME)
public @interface Woven {}
