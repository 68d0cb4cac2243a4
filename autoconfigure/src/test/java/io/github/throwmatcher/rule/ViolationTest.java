package io.github.throwmatcher.rule;

import static io.github.throwmatcher.rule.ThrowRule.anyException;
import static io.github.throwmatcher.rule.ThrowRule.anyOf;
import static io.github.throwmatcher.rule.ThrowRule.violation;
import static io.github.throwmatcher.testing.Failures.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import io.github.throwmatcher.ThrowMatcher;
import io.github.throwmatcher.ValueCall;
import io.github.throwmatcher.internal.core.Fate;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.report.FindingKind;
import io.github.throwmatcher.internal.report.Summary;
import io.github.throwmatcher.internal.report.SummaryJson;
import io.github.throwmatcher.internal.report.SummaryPage;
import io.github.throwmatcher.internal.report.SummaryText;
import io.github.throwmatcher.spi.Work;
import io.github.throwmatcher.testing.Boom;
import io.github.throwmatcher.testing.Failure;
import io.github.throwmatcher.testing.Failures;
import io.github.throwmatcher.web.MockMvcCapture;
import io.github.throwmatcher.web.ThrownMatchers;
import io.github.throwmatcher.web.WebTestClientCapture;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Payload;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.lang.annotation.Annotation;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.http.MediaType;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.validation.BindException;
import org.springframework.validation.annotation.Validated;
import org.springframework.validation.beanvalidation.MethodValidationPostProcessor;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** One rule for a violation, wherever validation takes place. */
class ViolationTest {

    private static final Form WRONG = new Form("nobody", 3, List.of(new Item("pen"), new Item(" ")), Map.of("k", " "));
    private static final String WRONG_AS_JSON = """
            {"email": "nobody", "age": 3, "items": [{"name": "pen"}, {"name": " "}], "notes": {"k": " "}}""";

    private final ThrowMatcher matcher = ThrowMatcher.create();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void inAServiceWithEitherOfItsExceptions(boolean adapted) {
        Users users = validated(adapted);

        assertFormIsSeen(() -> users.register(WRONG), "form.");
        assertOnly(() -> users.list(500), "limit", Max.class);
        assertOnly(() -> users.tag(List.of("a", " ")), "tags[1]", NotBlank.class);
        assertOnly(() -> users.add(List.of(new Item(" "))), "items[0].name", NotBlank.class);
        assertOnly(users::newest, "name", NotBlank.class);
        assertOnly(() -> users.book(new Stay(2, 1)), "", Ordered.class);
        assertOnly(() -> users.book(new Stay(2, 1)), "stay", Ordered.class);
        failureOf(() -> matcher.catchAndMatch(() -> users.list(500), violation("")))
                .isDifferent();
        failureOf(() -> matcher.catchAndMatch(() -> users.list(500), violation("list.limit")))
                .hasFact("unmet", "did you mean \"limit\"?");
    }

    @Test
    void inSpringMvc() {
        MockMvc mvc = MockMvcBuilders.standaloneSetup(new Web())
                .apply(MockMvcCapture.capturing())
                .build();

        for (String path : List.of("/body", "/body-and-parameter")) {
            assertFormIsSeen(
                    () -> mvc.perform(post(path).contentType("application/json").content(WRONG_AS_JSON)), "body.");
        }
        assertOnly(() -> mvc.perform(get("/parameter?limit=500")), "limit", Max.class);
        failureOf(() -> mvc.perform(get("/parameter?limit=500")).andExpect(ThrownMatchers.nothingThrown()))
                .hasFact("invalid", "\"limit\" (@Max) is too many");
    }

    @Test
    void inWebFlux() {
        WebTestClient client = WebTestClient.bindToController(new Web())
                .apply(WebTestClientCapture.capturing())
                .build();

        assertFormIsSeen(
                () -> client.post()
                        .uri("/body")
                        .contentType(MediaType.APPLICATION_JSON)
                        .bodyValue(WRONG_AS_JSON)
                        .exchange(),
                "body.");
        assertOnly(() -> client.get().uri("/parameter?limit=500").exchange(), "limit", Max.class);
    }

    @Test
    void inConfigurationProperties() {
        ValueCall<?> start = () -> new SpringApplicationBuilder(Mail.Enabled.class)
                .web(WebApplicationType.NONE)
                .properties("mail.port=70000")
                .run();

        assertOnly(start, "port", Max.class);
        failureOf(() -> matcher.catchAndMatch(start, violation("port", Mail.Max.class)))
                .hasFact("unmet", "which is not " + Mail.Max.class.getName());
    }

    @Test
    void inAnEntityAtTheCommit() {
        LocalContainerEntityManagerFactoryBean hibernate = new LocalContainerEntityManagerFactoryBean();
        hibernate.setDataSource(new DriverManagerDataSource("jdbc:h2:mem:violations;DB_CLOSE_DELAY=-1"));
        hibernate.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
        hibernate.setManagedTypes(PersistenceManagedTypes.of(Member.class.getName()));
        hibernate.setJpaPropertyMap(Map.of("hibernate.hbm2ddl.auto", "create"));
        hibernate.afterPropertiesSet();
        try (EntityManagerFactory entities = hibernate.getObject()) {
            TransactionTemplate transaction = new TransactionTemplate(new JpaTransactionManager(entities));

            assertOnly(
                    () -> transaction.execute(open -> SharedEntityManagerCreator.createSharedEntityManager(entities)
                            .merge(new Member())),
                    "email",
                    Email.class);
        }
    }

    @Test
    void aBindingErrorOrAValidatorsErrorHasNoConstraint() {
        BindException errors = new BindException(WRONG, "form");
        errors.rejectValue("age", "Min", new Object[] {18}, "is too young");
        errors.reject("duplicate");

        assertThat(violation("age", "too young")
                        .withViolation("", "duplicate")
                        .withNoOtherViolations()
                        .unmetBy(errors))
                .isEmpty();
        assertThat(violation("age", Min.class).unmetBy(errors))
                .singleElement()
                .asString()
                .endsWith("that path has \"age\" is too young");
    }

    @Test
    void theFirstCauseWithViolationsIsRead() {
        BindException inner = new BindException(WRONG, "form");
        inner.rejectValue("age", "inner");
        BindException outer = new BindException(WRONG, "form");
        outer.rejectValue("email", "outer");
        outer.initCause(inner);
        Throwable empty = new ConstraintViolationException("none", null).initCause(outer);

        assertThat(violation("email").withNoOtherViolations().unmetBy(empty)).isEmpty();
        assertThat(violation("age").unmetBy(empty)).isNotEmpty();
    }

    @Test
    void noOtherViolationsHoldsInAnyOrderAndNeverByDefault() {
        Throwable invalid = matcher.catchAndMatch(() -> validated(false).list(500));

        assertThat(anyException().withNoOtherViolations().withViolation("limit").unmetBy(invalid))
                .isEmpty();
        assertThat(anyOf(violation("limit"), violation("page"))
                        .withNoOtherViolations()
                        .unmetBy(invalid))
                .isEmpty();
        assertThat(anyOf(anyException(), violation("limit").matching("other"))
                        .withNoOtherViolations()
                        .unmetBy(invalid))
                .isNotEmpty();
        assertThat(anyException().withNoOtherViolations().unmetBy(invalid)).isNotEmpty();
        assertThat(anyException().withNoOtherViolations().unmetBy(new Boom("valid")))
                .containsExactly("neither it nor any cause has violations");
    }

    @Test
    void theReportListsThemAndPointsOutEachNearMiss() {
        ThrowRule<Throwable> rule = violation("emial")
                .withViolation("items[0].name")
                .withViolation("age", NotBlank.class)
                .withViolation("phone", "short");

        Failure failure =
                failureOf(() -> matcher.catchAndMatch(() -> validated(false).register(WRONG), rule));

        assertThat(failure.facts("expected"))
                .containsExactly(
                        "any exception, a violation of \"emial\", a violation of \"items[0].name\", a violation of \"age\" by @NotBlank, a violation of \"phone\" with a message containing \"short\"");
        assertThat(failure.facts("invalid"))
                .containsExactly(
                        "\"age\" (@Min) is too young",
                        "\"email\" (@Email) is no address",
                        "\"items[1].name\" (@NotBlank) is missing",
                        "\"notes[k]\" (@NotBlank) is empty");
        assertThat(failure.facts("unmet"))
                .containsExactly(
                        "there is no violation of \"emial\"; did you mean \"email\"?",
                        "there is no violation of \"items[0].name\"; did you mean \"items[1].name\"?",
                        "there is no violation of \"age\" by @NotBlank; that path has \"age\" (@Min) is too young",
                        "there is no violation of \"phone\" with a message containing \"short\"");
    }

    @Test
    void anExceptionThatIsOnlyListedShowsThemToo() {
        Throwable invalid = matcher.catchAndMatch(() -> validated(true).list(500));
        Summary summary = new Summary();
        summary.add(FindingKind.LOST, Raised.inBackground(invalid, "a task", Fate.UNCAUGHT), "a test", List.of());

        failureOf(() -> matcher.within(Failures.BRIEFLY)
                        .catchAndMatch(
                                () -> {
                                    Work.start("endless");
                                    Work failing = Work.start("failing");
                                    failing.fail(invalid);
                                    failing.end();
                                },
                                Boom.class))
                .hasFact("seen", "invalid: \"limit\" (@Max) is too many");
        assertThat(List.of(
                        SummaryText.of(summary.toReport(), List.of()),
                        SummaryJson.write(summary.toReport()),
                        SummaryPage.of(List.of(summary.toReport()), List.of())))
                .allMatch(form -> form.contains("(@Max) is too many"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ".",
                "a.",
                ".a",
                "a..b",
                "items.0.name",
                "items[0",
                "items]",
                "items[0]name",
                "a b",
                " ",
                "items.*",
                "a/b",
                "a.[0]"
            })
    void aMalformedPathIsRefused(String path) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> {
                    var unused = violation(path);
                })
                .withMessageContaining("as in items[0].name");
    }

    private void assertFormIsSeen(ValueCall<?> call, String parameter) {
        ThrowRule<Throwable> allButOne = violation("email", Email.class)
                .withViolation(parameter + "age", "too young")
                .withViolation("items[1].name");

        matcher.catchAndMatch(call, allButOne);
        matcher.catchAndMatch(
                call, allButOne.withViolation("notes[k]", NotBlank.class).withNoOtherViolations());
        failureOf(() -> matcher.catchAndMatch(call, allButOne.withNoOtherViolations()))
                .hasFact("unmet", "there is another violation: \"notes[k]\"");
        for (ThrowRule<Throwable> wrong : List.of(
                violation("name"),
                violation("items"),
                violation(""),
                violation("age", Email.class),
                violation("email", "too young"))) {
            failureOf(() -> matcher.catchAndMatch(call, wrong)).isDifferent().hasFact("invalid", "items[1].name");
        }
    }

    private void assertOnly(ValueCall<?> call, String path, Class<? extends Annotation> constraint) {
        matcher.catchAndMatch(call, violation(path, constraint).withNoOtherViolations());
        failureOf(() -> matcher.catchAndMatch(call, violation(path, Min.class))).isDifferent();
        failureOf(() -> matcher.catchAndMatch(call, violation("other", constraint)))
                .isDifferent();
    }

    private static Users validated(boolean adapted) {
        MethodValidationPostProcessor validation = new MethodValidationPostProcessor();
        validation.setAdaptConstraintViolations(adapted);
        validation.setProxyTargetClass(true);
        validation.afterPropertiesSet();
        return (Users) validation.postProcessAfterInitialization(new Users(), "users");
    }

    record Item(@NotBlank(message = "is missing") String name) {}

    record Form(
            @Email(message = "is no address") String email,
            @Min(value = 18, message = "is too young") int age,
            List<@Valid Item> items,
            Map<String, @NotBlank(message = "is empty") String> notes) {}

    @Ordered
    record Stay(int from, int to) {}

    @Retention(RetentionPolicy.RUNTIME)
    @Constraint(validatedBy = InOrder.class)
    @interface Ordered {

        String message() default "ends before it begins";

        Class<?>[] groups() default {};

        Class<? extends Payload>[] payload() default {};
    }

    public static class InOrder implements ConstraintValidator<Ordered, Stay> {

        @Override
        public boolean isValid(Stay stay, ConstraintValidatorContext context) {
            return stay.from() < stay.to();
        }
    }

    @Validated
    static class Users {

        public String register(@Valid Form form) {
            return "registered";
        }

        public String list(@Max(value = 100, message = "is too many") int limit) {
            return "listed";
        }

        public String tag(List<@NotBlank String> tags) {
            return "tagged";
        }

        public String add(List<@Valid Item> items) {
            return "added";
        }

        public String book(@Valid Stay stay) {
            return "booked";
        }

        public @Valid Item newest() {
            return new Item("");
        }
    }

    @RestController
    static class Web {

        @PostMapping("/body")
        void body(@Valid @RequestBody Form body) {}

        @PostMapping("/body-and-parameter")
        void both(@Valid @RequestBody Form body, @RequestParam(defaultValue = "1") @Min(1) int page) {}

        @GetMapping("/parameter")
        void parameter(@RequestParam @Max(value = 100, message = "is too many") int limit) {}
    }

    @Validated
    @ConfigurationProperties("mail")
    record Mail(@jakarta.validation.constraints.Max(65_535) int port) {

        /** Has the name of a constraint, and is none. */
        @interface Max {}

        @EnableConfigurationProperties(Mail.class)
        static class Enabled {}
    }

    @Entity(name = "Member")
    static class Member {

        @Id
        long id = 1;

        @Email
        String email = "nobody";
    }
}
