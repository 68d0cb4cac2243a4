package io.github.throwmatcher.internal.run;

import static io.github.throwmatcher.internal.context.LostExceptions.FAIL;
import static io.github.throwmatcher.internal.context.LostExceptions.IGNORE;
import static io.github.throwmatcher.internal.context.LostExceptions.REPORT;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.AllowLostExceptions;
import io.github.throwmatcher.FailOnLostExceptions;
import io.github.throwmatcher.internal.context.Allowance;
import io.github.throwmatcher.internal.context.LostExceptions;
import io.github.throwmatcher.testing.Boom;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.util.ReflectionUtils;

@SuppressWarnings("ClassCanBeStatic") // As a @Nested class cannot.
class PoliciesTest {

    @FailOnLostExceptions
    static class Checked {

        @AllowLostExceptions
        void off() {}

        @AllowLostExceptions(message = "busy")
        void byText() {}

        @AllowLostExceptions(value = Boom.class, message = "busy")
        void byTypeAndText() {}

        class Inner {}
    }

    static class Plain {

        @AllowLostExceptions(Boom.class)
        @FailOnLostExceptions
        void both() {}

        @AllowLostExceptions(Boom.class)
        void byType() {}

        class Inner {
            Object outer() {
                return Plain.this;
            }
        }
    }

    @FailOnLostExceptions
    static class CheckedSubclass extends Plain {}

    @Test
    void theNearestAnnotationDecidesAndAnAllowanceTurnsNothingOn() {
        List<Allowance> boom = List.of(new Allowance(Boom.class, ""));

        assertThat(of(Checked.class, "off", IGNORE)).isEqualTo(new Policy(IGNORE, List.of(), false));
        assertThat(of(Checked.class, "off", FAIL)).isSameAs(Policy.EXEMPT);
        assertThat(of(Checked.class, "byText", IGNORE))
                .isEqualTo(new Policy(FAIL, List.of(new Allowance(Throwable.class, "busy")), true));
        assertThat(of(Checked.class, "byTypeAndText", IGNORE).allowed())
                .containsExactly(new Allowance(Boom.class, "busy"));
        assertThat(of(Plain.class, "both", IGNORE)).isEqualTo(new Policy(FAIL, boom, true));
        assertThat(of(Plain.class, "byType", REPORT)).isEqualTo(new Policy(REPORT, boom, false));
    }

    @Test
    void aNestedClassGoesByTheInstanceThatEnclosesIt() {
        Plain.Inner inSubclass = new CheckedSubclass().new Inner();

        assertThat(inSubclass.outer()).isInstanceOf(CheckedSubclass.class);
        assertThat(Policies.of(Plain.Inner.class, inSubclass, null, IGNORE).mode())
                .isEqualTo(FAIL);
        assertThat(Policies.of(Plain.Inner.class, null, null, IGNORE).mode()).isEqualTo(IGNORE);
        assertThat(Policies.of(Checked.Inner.class, null, null, IGNORE).mode()).isEqualTo(FAIL);
    }

    @Test
    void withoutBeansTheAnnotationFollowsThreadsAndThePropertyOnlyReports() {
        assertThat(new Policy(FAIL, List.of(), true).withoutBeans()).isEqualTo(new Policy(FAIL, List.of(), true));
        assertThat(new Policy(FAIL, List.of(), false).withoutBeans()).isEqualTo(new Policy(REPORT, List.of(), false));
        assertThat(Policy.EXEMPT.withoutBeans()).isSameAs(Policy.EXEMPT);
    }

    private static Policy of(Class<?> type, String method, LostExceptions byProperty) {
        return Policies.of(type, null, ReflectionUtils.findMethod(type, method), byProperty);
    }
}
