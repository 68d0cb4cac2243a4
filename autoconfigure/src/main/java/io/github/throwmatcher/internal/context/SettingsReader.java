package io.github.throwmatcher.internal.context;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.PlaceholdersResolver;
import org.springframework.boot.context.properties.bind.PropertySourcesPlaceholdersResolver;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** Reads the settings with Spring's own binder, so that they may be spelled in all the ways that Spring's may. */
public final class SettingsReader {

    private static final ConfigurationPropertyName ROOT = ConfigurationPropertyName.of(ThrowMatcherProperties.PREFIX);
    private static final String ENABLED = ThrowMatcherProperties.PREFIX + ".enabled";
    private static final List<String> ON_AND_OFF = List.of("true", "on", "yes", "1", "false", "off", "no", "0");

    private final List<ConfigurationPropertySource> sources;
    private final Binder binder;

    private SettingsReader(List<ConfigurationPropertySource> sources, @Nullable PlaceholdersResolver placeholders) {
        this.sources = sources;
        this.binder = new Binder(sources, placeholders);
    }

    /** The environment comes first, and JUnit's configuration parameters after it. */
    public static SettingsReader of(Environment environment) {
        List<ConfigurationPropertySource> sources = new ArrayList<>();
        ConfigurationPropertySources.get(environment).forEach(sources::add);
        sources.add(new MapConfigurationPropertySource(RunSettings.parameters()));
        return new SettingsReader(sources, new PropertySourcesPlaceholdersResolver(environment));
    }

    static SettingsReader of(Map<String, String> properties) {
        return new SettingsReader(List.of(new MapConfigurationPropertySource(properties)), null);
    }

    public boolean isEnabled() {
        String word = binder.bind(ENABLED, String.class).orElse("");
        return !StringUtils.hasText(word)
                || Spelling.indexOfValue(ENABLED, word, ON_AND_OFF) < ON_AND_OFF.indexOf("false");
    }

    /** {@code @EnableConfigurationProperties} would start binding the application's beans in a plain Spring test. */
    public Settings read(List<String> applicationPackages) {
        List<String> known = ThrowMatcherProperties.keys();
        for (ConfigurationPropertySource source : sources) {
            if (source instanceof IterableConfigurationPropertySource names) {
                names.stream().filter(ROOT::isAncestorOf).forEach(name -> Spelling.checkKey(name.toString(), known));
            }
        }
        isEnabled(); // For a better message than the binder's.
        String timeout =
                binder.bind(ROOT.append("timeout"), Bindable.of(String.class)).orElse(null);
        return binder.bindOrCreate(ThrowMatcherProperties.PREFIX, ThrowMatcherProperties.class)
                .toSettings(timeout, applicationPackages);
    }
}
