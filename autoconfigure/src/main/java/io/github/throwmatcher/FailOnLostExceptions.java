package io.github.throwmatcher;

import io.github.throwmatcher.internal.run.LostExceptionsPolicy;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Fails a test whose background work raises an exception that no assertion matches or reports.
 *
 * <pre>
 * &#64;SpringBootTest
 * &#64;FailOnLostExceptions
 * class CheckoutTest {
 *     &#64;Test void placesAnOrder() { checkout.place(order); } // fails if the asynchronous mailer throws
 * }
 * </pre>
 *
 * <p>After the test's clean-up and the end of its transaction, this waits for the work that the test started. Work that
 * is still running at the timeout fails the test too. The test needs no Spring context.
 *
 * <p>It is inherited, reaches {@code @Nested} classes, and may be used on another annotation. The nearest of this and
 * {@link AllowLostExceptions} wins, and either wins over {@code throwmatcher.lost-exceptions}.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith(LostExceptionsExtension.class)
@LostExceptionsPolicy(allows = false)
public @interface FailOnLostExceptions {}
