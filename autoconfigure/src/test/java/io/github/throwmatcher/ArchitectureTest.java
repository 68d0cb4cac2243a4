package io.github.throwmatcher;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CountingPolicy;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

    private static final String ROOT = "io.github.throwmatcher";
    /** The sources that several libraries share. They keep captures, which a library's hook never touches. */
    private static final List<String> SHARED_SOURCES = List.of("threads", "log", "requests", "messages");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrl(ThrowMatcher.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void dataFlowsOneWay() {
        // Each package may use itself, the rules, "support" and what is listed for it. A name stands for its
        // subpackages too.
        Map<String, String> uses = Map.of(
                "support", "",
                "bytecode", "",
                "core", "",
                "context", "core",
                "report", "core context bytecode verdict.expected",
                "verdict", "core context bytecode report run.active",
                "source", "core context bytecode run.active",
                "run", "core context bytecode report source");

        assertThat(PRODUCT.getPackage(ROOT + ".internal").getSubpackages())
                .extracting(JavaPackage::getRelativeName)
                .containsExactlyInAnyOrderElementsOf(uses.keySet());
        uses.forEach((name, others) -> mayUseOnly(name, name + " " + others));
        noClasses()
                .that()
                .resideInAPackage(ROOT + ".rule")
                .should()
                .dependOnClassesThat(
                        resideInAPackage(ROOT + "..").and(resideOutsideOfPackages(ROOT + ".rule", internal("support"))))
                .check(PRODUCT);
    }

    @Test
    void eachSourceUsesOnlyTheSharedRecordsAndTheSourcesThatItBuildsOn() {
        Map<String, String> buildsOn = Map.of(
                "clients",
                " source.servlet",
                "security",
                " source.servlet source.webflux",
                "webflux",
                " source.servlet");

        for (JavaPackage source : PRODUCT.getPackage(ROOT + ".internal.source").getSubpackages()) {
            String name = source.getRelativeName();
            String shared = SHARED_SOURCES.contains(name)
                    ? " run.active source.threads source.log"
                    : " source.requests source.messages source.threads";
            mayUseOnly(
                    "source." + name,
                    "core context bytecode source." + name + shared + buildsOn.getOrDefault(name, ""));
        }
        mustNotUse(internal("core"), "org.springframework..", "jakarta..");
    }

    @Test
    void theCoreKnowsNoLibrary() {
        for (String core : List.of("core", "verdict.expected", "report")) {
            mustNotUse(
                    internal(core),
                    "jakarta..",
                    "reactor..",
                    "kotlinx..",
                    "org.apache.kafka..",
                    "org.springframework.web..",
                    "org.springframework.test..",
                    "org.springframework.scheduling..");
        }
    }

    @Test
    void hooksTouchTheCaptureOnlyThroughTrackedWork() {
        noClasses()
                .that()
                .resideInAPackage(ROOT + ".internal.source.*..")
                .and()
                .resideOutsideOfPackages(SHARED_SOURCES.stream()
                        .map(name -> internal("source." + name))
                        .toArray(String[]::new))
                .should()
                .accessClassesThat()
                .belongToAnyOf(Capture.class, CurrentCapture.class, CountingPolicy.class, ActiveTests.class)
                .check(PRODUCT);
    }

    @Test
    void thereAreAtMostEightThreadLocals() {
        assertThat(PRODUCT.stream()
                        .flatMap(type -> type.getFields().stream())
                        .filter(field -> field.getRawType().isAssignableTo(ThreadLocal.class)))
                .hasSizeBetween(1, 8);
    }

    @Test
    void everyPrivateFieldIsWrittenInOnePlace() {
        assertThat(PRODUCT.stream().flatMap(type -> type.getMethodCallsFromSelf().stream()))
                .filteredOn(call -> call.getTarget()
                        .getFullName()
                        .matches(".*(reflect\\.Field\\.set|ReflectionUtils\\.setField)\\(.*"))
                .extracting(call -> call.getOriginOwner().getSimpleName())
                .containsOnly("PrivateField", "BridgeClass"); // The second sets a public field of our own.
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.github.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void rulesKnowNoThreadsAndNoContext() {
        noClasses()
                .that()
                .resideInAPackage(ROOT + ".rule")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.lang\\.Thread.*|java\\.util\\.concurrent\\..*|org\\.springframework\\.(context|beans)\\..*")
                .check(PRODUCT);
    }

    @Test
    void nothingSleeps() {
        assertThat(PRODUCT.stream().flatMap(type -> type.getMethodCallsFromSelf().stream()))
                .isNotEmpty()
                .noneMatch(call -> call.getName().matches("sleep|parkNanos"));
    }

    @Test
    void publicApiIsJustThis() {
        assertThat(PRODUCT.stream()
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC)
                                && !type.getPackageName().contains(".internal"))
                        .filter(type -> type.getEnclosingClass()
                                .map(outer -> outer.getModifiers().contains(JavaModifier.PUBLIC))
                                .orElse(true))
                        .map(JavaClass::getSimpleName))
                .containsExactlyInAnyOrder(
                        "ThrowMatcher",
                        "ThrowAssertions",
                        "Call",
                        "ValueCall",
                        "FailOnLostExceptions",
                        "AllowLostExceptions",
                        "ThrowRule",
                        "Origin",
                        "Work",
                        "Scope",
                        "ThrownMatchers",
                        "ThrownMatcher",
                        "MockMvcCapture",
                        "WebTestClientCapture",
                        "RestTestClientCapture",
                        "ThrowMatcherAutoConfiguration",
                        "MatchersKt",
                        "SuspendingKt",
                        "MockMvcDslKt",
                        "WebTestClientExtensionsKt");
    }

    private static String internal(String name) {
        return ROOT + ".internal." + name + "..";
    }

    private static void mayUseOnly(String user, String allowed) {
        String[] packages = Stream.concat(
                        Stream.of(ROOT + ".rule"),
                        Arrays.stream(("support " + allowed).strip().split(" ", -1))
                                .map(ArchitectureTest::internal))
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(internal(user))
                .should()
                .dependOnClassesThat(resideInAPackage(ROOT + "..").and(resideOutsideOfPackages(packages)))
                .check(PRODUCT);
    }

    private static void mustNotUse(String user, String... used) {
        noClasses()
                .that()
                .resideInAPackage(user)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used)
                .check(PRODUCT);
    }
}
