package io.github.throwmatcher.testing;

import io.github.throwmatcher.internal.context.Settings;
import io.github.throwmatcher.internal.context.SettingsReader;
import java.util.Arrays;
import java.util.List;
import org.springframework.mock.env.MockEnvironment;

/** Settings without a context. */
public final class Configured {

    private Configured() {}

    /** Each property is written as {@code key=value}, without the prefix. */
    public static Settings settingsOf(String... properties) {
        MockEnvironment environment = new MockEnvironment();
        Arrays.stream(properties)
                .map(each -> each.split("=", 2))
                .forEach(pair -> environment.setProperty("throwmatcher." + pair[0], pair[1]));
        return SettingsReader.of(environment).read(List.of());
    }
}
