package io.github.throwmatcher;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

    private static final String ROOT = "io.github.throwmatcher";
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrl(ThrowMatcher.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void dataFlowsOneWay() {
        // Each package may use itself, and what is listed for it.
        Map<String, List<String>> uses = Map.of(
                "support", List.of(),
                "capture", List.of("support"),
                "context", List.of("support", "capture"),
                "result", List.of("support", "capture"),
                "background", List.of("support", "capture", "context"),
                "request", List.of("support", "capture", "context", "result"),
                "report", List.of("support", "capture", "context", "result", "request", "assertion.expectation"));
        uses.forEach((name, others) -> noClasses()
                .that()
                .resideInAPackage(internal(name))
                .should()
                .dependOnClassesThat(resideInAPackage(ROOT + "..")
                        .and(resideOutsideOfPackages(Stream.concat(
                                        Stream.of(internal(name), ROOT + ".rule"),
                                        others.stream().map(ArchitectureTest::internal))
                                .toArray(String[]::new))))
                .check(PRODUCT));
        mustNotUse(ROOT + ".internal..", ROOT, ROOT + ".web", ROOT + ".autoconfigure");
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
        mustNotUse(ROOT + ".internal.request", internal("request.server"), internal("request.client"));
        mustNotUse(internal("request.server"), internal("request.client"));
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
                        "ThrownMatchers",
                        "ThrownMatcher",
                        "MockMvcCapture",
                        "WebTestClientCapture",
                        "RestTestClientCapture",
                        "ThrowMatcherAutoConfiguration");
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
