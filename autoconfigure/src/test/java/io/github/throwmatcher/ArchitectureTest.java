package io.github.throwmatcher;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.Architectures;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

    private static final String ROOT = "io.github.throwmatcher";
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrl(ThrowMatcher.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void dataFlowsOneWay() {
        Architectures.layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("root")
                .definedBy(ROOT)
                .layer("web")
                .definedBy(ROOT + ".web")
                .layer("rule")
                .definedBy(ROOT + ".rule")
                .layer("wiring")
                .definedBy(ROOT + ".autoconfigure")
                .layer("runner")
                .definedBy(ROOT + ".internal")
                .layer("record")
                .definedBy(ROOT + ".internal.capture")
                .layer("sources")
                .definedBy(ROOT + ".internal.capture.*")
                .layer("report")
                .definedBy(ROOT + ".internal.report")
                .ensureAllClassesAreContainedInArchitecture()
                .whereLayer("wiring")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("root")
                .mayOnlyBeAccessedByLayers("wiring")
                .whereLayer("web")
                .mayOnlyBeAccessedByLayers("wiring")
                .whereLayer("rule")
                .mayNotAccessAnyLayer()
                .whereLayer("record")
                .mayOnlyAccessLayers("rule")
                .whereLayer("sources")
                .mayOnlyAccessLayers("rule", "record")
                .whereLayer("report")
                .mayOnlyAccessLayers("rule", "record")
                .check(PRODUCT);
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
                        "ThrowRule",
                        "Origin",
                        "ThrownMatchers",
                        "ThrownMatcher",
                        "MockMvcCapture",
                        "WebTestClientCapture",
                        "RestTestClientCapture",
                        "ThrowMatcherAutoConfiguration");
    }
}
