package io.github.throwmatcher.internal.run;

import static io.github.throwmatcher.internal.run.Mailing.LOST;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.AllowLostExceptions;
import io.github.throwmatcher.FailOnLostExceptions;
import io.github.throwmatcher.autoconfigure.ThrowMatcherAutoConfiguration;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Gate;
import io.github.throwmatcher.testing.NotWatched;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.TestExecutionListeners;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.context.support.DependencyInjectionTestExecutionListener;

/** Which tests are watched. */
@ExtendWith(NotWatched.class)
class PolicyTest {

    @Test
    void byDefaultNothingIsCheckedOrWaitedFor() {
        Launch.of(Unwatched.class).blames(0);
    }

    @Test
    void thePropertyReachesEveryTestButThoseThatOptOut() {
        Launch.of(ByProperty.class).blames(3, LOST);
    }

    @Test
    void thePropertyMayBeASystemProperty() {
        System.setProperty("throwmatcher.lost-exceptions", "fail");
        try {
            Launch.of(BySystemProperty.class).blames(1, LOST);
        } finally {
            System.clearProperty("throwmatcher.lost-exceptions");
        }
    }

    @Test
    void theNearestAnnotationWins() {
        Launch.of(Annotated.class).blames(5, LOST);
    }

    @Test
    void theAnnotationWorksWhereTheDefaultListenersAreReplaced() {
        Launch.of(OwnListeners.class).blames(1, LOST);
    }

    @Test
    void anUnknownModeStopsTheContext() {
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(ThrowMatcherAutoConfiguration.class))
                .withPropertyValues("throwmatcher.lost-exceptions=warn")
                .run(context ->
                        assertThat(context).getFailure().hasMessageContaining("knows only ignore, report, fail"));
    }

    @Fixture
    @TestPropertySource(properties = "spring.application.name=unwatched")
    static class Unwatched extends Mailing {

        @Test
        void loses() {
            lose();
            assertThat(CurrentCapture.get().isOnlyListening()).isTrue();
        }

        @Test
        @AllowLostExceptions(IOException.class)
        void allowsAnother() {
            lose();
        }
    }

    @Fixture
    @TestPropertySource(properties = "throwmatcher.lost-exceptions=fail")
    static class ByProperty extends Mailing {

        @AutoClose
        static final Gate NEVER = new Gate();

        @Test
        void guilty() {
            lose();
        }

        @Test
        void quiet() {
            loseNothing();
        }

        @Test
        @AllowLostExceptions
        void notEvenWaitedFor() {
            worker.run(NEVER::pass);
        }

        @Test
        @AllowLostExceptions(RuntimeException.class)
        void allowsASupertype() {
            lose();
        }

        @Test
        @AllowLostExceptions(IOException.class)
        void guiltyOfAnotherType() {
            lose();
        }

        @Nested
        class Inner {
            @Test
            void guiltyInside() {
                lose();
            }
        }
    }

    @Fixture
    @DirtiesContext
    @TestPropertySource(properties = "fresh=context")
    static class BySystemProperty extends Mailing {
        @Test
        void guilty() {
            lose();
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @FailOnLostExceptions
    @interface Strict {}

    @Strict
    abstract static class Base extends Mailing {}

    @Fixture
    static class Annotated extends Base {

        @Test
        void guiltyThroughASuperclassAndAComposedAnnotation() {
            lose();
        }

        @Test
        @AllowLostExceptions(Boom.class)
        void allowed() {
            lose();
        }

        @Nested
        class Inner {
            @Test
            void guiltyInside() {
                lose();
            }
        }

        @Nested
        @AllowLostExceptions
        class Lenient {
            @Test
            void off() {
                lose();
            }

            @Test
            @FailOnLostExceptions
            void guiltyOnItsOwnRequest() {
                lose();
            }
        }

        @Nested
        @AllowLostExceptions(Boom.class)
        class Allowing {
            @Test
            @AllowLostExceptions(IOException.class)
            void guiltySinceOnlyTheNearestListCounts() {
                lose();
            }

            @Test
            @Strict
            void guiltyByANearerAnnotation() {
                lose();
            }
        }
    }

    @Fixture
    @FailOnLostExceptions
    @TestExecutionListeners(DependencyInjectionTestExecutionListener.class)
    static class OwnListeners extends Mailing {
        @Test
        void guilty() {
            lose();
        }
    }
}
