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
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.CountingPolicy;
import io.github.throwmatcher.internal.core.CurrentCapture;
import io.github.throwmatcher.internal.run.active.ActiveTests;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

    private static final String ROOT = "io.github.throwmatcher";
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrl(ThrowMatcher.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void dataFlowsOneWay() {
        // Each package may use itself, the rules, "support" and "reflect", and what is listed for it.
        Map<String, String> uses = Map.ofEntries(
                Map.entry("support", ""),
                Map.entry("reflect", ""),
                Map.entry("capture", ""),
                Map.entry("context", "capture"),
                Map.entry("result", "capture"),
                Map.entry("expectation", "capture context"),
                Map.entry("report", "capture context result expectation"),
                Map.entry("thread", "capture"),
                Map.entry("log", "capture"),
                Map.entry("message", "capture context thread log"),
                Map.entry("test", "capture context expectation report thread log"),
                Map.entry("http", "capture context result test"),
                Map.entry("integration", "capture context result http message thread"),
                Map.entry("assertion", "capture context result expectation report test http thread log integration"));
        assertThat(PRODUCT.getPackage(ROOT + ".internal").getSubpackages())
                .extracting(JavaPackage::getRelativeName)
                .containsExactlyInAnyOrderElementsOf(uses.keySet());
        uses.forEach((name, others) -> noClasses()
                .that()
                .resideInAPackage(internal(name))
                .should()
                .dependOnClassesThat(resideInAPackage(ROOT + "..")
                        .and(resideOutsideOfPackages(Stream.concat(
                                        Stream.of(ROOT + ".rule"),
                                        Arrays.stream((name + " support reflect " + others)
                                                        .strip()
                                                        .split(" ", -1))
                                                .map(ArchitectureTest::internal))
                                .toArray(String[]::new))))
                .check(PRODUCT));
        mustNotUse(ROOT + ".internal..", ROOT, ROOT + ".web", ROOT + ".spi", ROOT + ".autoconfigure");
        noClasses()
                .that()
                .resideInAPackage(ROOT + ".rule")
                .should()
                .dependOnClassesThat(
                        resideInAPackage(ROOT + "..").and(resideOutsideOfPackages(ROOT + ".rule", internal("support"))))
                .check(PRODUCT);
    }

    @Test
    void recordsKnowNoHooksAndServersKnowNoClients() {
        mustNotUse(internal("capture"), "org.springframework..", "jakarta..");
        mustNotUse(internal("http"), internal("integration"));
        mustNotUse(
                ROOT + ".internal.integration.servlet",
                internal("integration.mockmvc"),
                internal("integration.resttestclient"));
        mustNotUse(ROOT + ".internal.integration.webflux", internal("integration.webflux.client"));
    }

    @Test
    void theCoreKnowsNoLibrary() {
        for (String core : List.of("capture", "expectation", "assertion", "report")) {
            mustNotUse(
                    internal(core),
                    "jakarta..",
                    "reactor..",
                    "kotlinx..",
                    "org.apache.kafka..",
                    "org.springframework.web..",
                    "org.springframework.test..",
                    "org.springframework.scheduling..",
                    ROOT + ".internal.integration.*..",
                    ROOT + ".internal.thread.*..");
        }
    }

    @Test
    void hooksTouchTheCaptureOnlyThroughTrackedWork() {
        noClasses()
                .that()
                .resideInAPackage(ROOT + ".internal.integration.*..")
                .should()
                .accessClassesThat()
                .belongToAnyOf(Capture.class, CurrentCapture.class, CountingPolicy.class, ActiveTests.class)
                .check(PRODUCT);
    }

    @Test
    void threadClassesHaveNoCycles() {
        slices().assignedFrom(new SliceAssignment() {
                    @Override
                    public SliceIdentifier getIdentifierOf(JavaClass type) {
                        return type.getPackageName().startsWith(ROOT + ".internal.thread")
                                ? SliceIdentifier.of(type.getName().replaceAll("\\$.*", ""))
                                : SliceIdentifier.ignore();
                    }

                    @Override
                    public String getDescription() {
                        return "the classes that follow threads";
                    }
                })
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
    }

    @Test
    void noInternalPackageHasMuchMoreThanADozenFiles() {
        Map<String, Long> files = PRODUCT.stream()
                .filter(type -> type.getPackageName().contains(".internal.")
                        && !type.getName().matches(".*(\\$|package-info).*"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));

        assertThat(files).allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(13));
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
