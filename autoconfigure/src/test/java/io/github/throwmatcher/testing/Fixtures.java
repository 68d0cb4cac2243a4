package io.github.throwmatcher.testing;

import java.util.Map;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

/** Launches test classes that are meant to be watched, some of them failing, rather than run by the build. */
public final class Fixtures {

    /** For {@code @EnabledIf} on a fixture, so that an IDE that runs a whole package skips it. */
    public static final String LAUNCHED = "io.github.throwmatcher.testing.Fixtures#launched";

    private Fixtures() {}

    public static Events launch(Class<?> fixture, Map<String, String> settings) {
        return EngineTestKit.engine("junit-jupiter")
                .selectors(DiscoverySelectors.selectClass(fixture))
                .configurationParameter(LAUNCHED, "true")
                .configurationParameters(settings)
                .execute()
                .testEvents();
    }

    /** On a real launcher, which also loads the listeners that the starter registers with it. */
    public static void onLauncher(Class<?> fixture, Map<String, String> settings, TestExecutionListener... listeners) {
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(fixture))
                                .filters(EngineFilter.includeEngines("junit-jupiter"))
                                .configurationParameter(LAUNCHED, "true")
                                .configurationParameters(settings)
                                .build(),
                        listeners);
    }

    public static boolean launched(ExtensionContext context) {
        return context.getConfigurationParameter(LAUNCHED).isPresent();
    }
}
