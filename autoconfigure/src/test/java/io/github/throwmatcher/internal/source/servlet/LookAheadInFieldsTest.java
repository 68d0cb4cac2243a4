package io.github.throwmatcher.internal.source.servlet;

import static io.github.throwmatcher.testing.Failures.failureOf;
import static io.github.throwmatcher.web.ThrownMatchers.thrown;
import static org.mockito.Mockito.any;
import static org.mockito.Mockito.doNothing;

import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.web.Handled;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.mockito.MockitoAnnotations;
import org.mockito.Spy;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.test.web.servlet.ResultMatcher;

/** Helpers that a test keeps in fields. What is assigned to the field tells whether the matcher is sure to run. */
@SuppressWarnings({"UnnecessaryLambda", "FieldCanBeFinal"}) // The kinds of field are what is tested.
class LookAheadInFieldsTest extends OnStandaloneMockMvc {

    private static final Check STATIC = new Applying();

    private final Check applying = new Applying();
    private final Applying overriding = new Ignoring();
    private final Check lambda = (response, matcher) -> response.andExpect(matcher);
    private final Check reference = ResultActions::andExpect;
    private final Check idleLambda = (response, matcher) -> {};
    private final UnaryOperator<ResultMatcher> same = matcher -> matcher;
    private final UnaryOperator<ResultMatcher> replacing = matcher -> result -> {};
    private final Check delegating = new Delegating();
    private final Check either = mvc != null ? new Ignoring() : new Applying();

    private Check setUpEachTime;
    private Check reassigned = new Applying();
    private Check reassignedByANestedClass = new Applying();
    private Check replacedByReflection = new Ignoring();
    Check openToOtherClasses = new Applying();

    @Spy
    private Check spied = new Applying();

    @BeforeEach
    void setUp() {
        setUpEachTime = new Applying();
    }

    @Test
    void anObjectThatAppliesTheMatcherGetsTheException() throws Exception {
        applying.run(crash(), thrown(Boom.class));
        STATIC.run(crash(), thrown(Boom.class));
        setUpEachTime.run(crash(), thrown(Boom.class));
        delegating.run(crash(), thrown(Boom.class));
        Mode.STRICT.run(crash(), thrown(Boom.class));
        new Heir().inherited.run(crash(), thrown(Boom.class));
        runWith(applying, crash(), thrown(Boom.class));

        failureOf(() -> applying.run(crash(), thrown(Handled.class))).isDifferent();
    }

    @Test
    void soDoesALambda() throws Exception {
        lambda.run(crash(), thrown(Boom.class));
        crash().andExpect(same.apply(thrown(Boom.class)));

        failureOf(() -> lambda.run(crash(), thrown(Handled.class))).isDifferent();
    }

    @Test
    void soDoesAReferenceToTheClientsOwnMethod() throws Exception {
        Check local = ResultActions::andExpect;

        local.run(crash(), thrown(Boom.class));
        reference.run(crash(), thrown(Boom.class));

        failureOf(() -> reference.run(crash(), thrown(Handled.class))).isDifferent();
        assertPerformThrows(() -> reference.run(crash(), result -> {}));
    }

    @Test
    void oneThatIgnoresTheMatcherDoesNot() {
        assertPerformThrows(() -> overriding.run(crash(), thrown()));
        assertPerformThrows(() -> idleLambda.run(crash(), thrown()));
        assertPerformThrows(() -> crash().andExpect(replacing.apply(thrown())));
        assertPerformThrows(() -> lambda.run(crash(), thrown(), "skipped"));
        assertPerformThrows(() -> Mode.LENIENT.run(crash(), thrown()));
    }

    @Test
    void aFieldThatMayHoldAnotherHelperIsNotSure() {
        reassigned = new Ignoring();
        new Reassigning().reassign();
        ReflectionTestUtils.setField(this, "openToOtherClasses", new Ignoring());

        assertPerformThrows(() -> either.run(crash(), thrown()));
        assertPerformThrows(() -> reassigned.run(crash(), thrown()));
        assertPerformThrows(() -> reassignedByANestedClass.run(crash(), thrown()));
        assertPerformThrows(() -> openToOtherClasses.run(crash(), thrown()));
        assertPerformThrows(() -> (mvc != null ? idleLambda : applying).run(crash(), thrown()));
        assertPerformThrows(() -> new Check[] {idleLambda, applying}[0].run(crash(), thrown()));
    }

    @Test
    void norIsOneThatAFrameworkFills() throws Exception {
        AutoCloseable mocks = MockitoAnnotations.openMocks(this);
        try (mocks) {
            doNothing().when(spied).run(any(), any());

            assertPerformThrows(() -> spied.run(crash(), thrown()));
        }
    }

    @Nested
    @SpringJUnitConfig(FailingController.class)
    class InASpringTest {

        /** Here a test fails at its end if the matcher never ran, so nothing has to be sure. */
        @Test
        void aHelperMayBeAnotherThanTheCodeShows() throws Exception {
            ReflectionTestUtils.setField(LookAheadInFieldsTest.this, "replacedByReflection", new Applying());

            replacedByReflection.run(crash(), thrown(Boom.class));
        }
    }

    private static void runWith(Check check, ResultActions response, ResultMatcher matcher) throws Exception {
        check.run(response, matcher);
    }

    interface Check {

        void run(ResultActions response, ResultMatcher matcher) throws Exception;

        default void run(ResultActions response, ResultMatcher matcher, String whySkipped) {}
    }

    static class Applying implements Check {

        @Override
        public void run(ResultActions response, ResultMatcher matcher) throws Exception {
            response.andExpect(matcher);
        }
    }

    private static final class Ignoring extends Applying {

        @Override
        public void run(ResultActions response, ResultMatcher matcher) {}
    }

    private static final class Delegating implements Check {

        private final Check delegate = new Applying();

        @Override
        public void run(ResultActions response, ResultMatcher matcher) throws Exception {
            delegate.run(response, matcher);
        }
    }

    private static class Base {

        final Check inherited = new Applying();
    }

    private static final class Heir extends Base {}

    private enum Mode implements Check {
        STRICT {
            @Override
            public void run(ResultActions response, ResultMatcher matcher) throws Exception {
                response.andExpect(matcher);
            }
        },
        LENIENT {
            @Override
            public void run(ResultActions response, ResultMatcher matcher) {}
        }
    }

    private final class Reassigning {

        void reassign() {
            reassignedByANestedClass = new Ignoring();
        }
    }
}
