package io.github.throwmatcher.internal.source.log;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.support.ByName;
import java.beans.PropertyChangeListener;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.Filter;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.NullConfiguration;
import org.apache.logging.log4j.core.filter.CompositeFilter;
import org.apache.logging.log4j.core.filter.Filterable;
import org.apache.logging.log4j.core.impl.Log4jContextFactory;
import org.jspecify.annotations.Nullable;

/**
 * Hears Log4j 2 through a {@link Log4jFilter} in two kinds of place. The configuration's own filter is asked about every
 * call, but not always with its exception. A logger's filter gets the whole event, but only if the level lets that pass.
 */
final class Log4jHook implements LogHook {

    private final Filter filter = new Log4jFilter(() -> current().getConfiguration());

    /** Log4j tells of each new configuration, and of each change to the loggers of the present one. */
    private final PropertyChangeListener afterChange = change -> followChange();

    private @Nullable LoggerContext hooked;
    private @Nullable Configuration filtered;

    static boolean isInUse() {
        return LogManager.getFactory() instanceof Log4jContextFactory;
    }

    /** It takes a new configuration a moment to tell of itself, and in that moment it has no filter of ours at all. */
    @Override
    public boolean isInPlace() {
        LoggerContext loggers = current();
        synchronized (this) {
            Configuration configuration = loggers.getConfiguration();
            return loggers.equals(hooked)
                    && (!configuration.equals(filtered)
                            || placesIn(configuration).allMatch(this::hasFilter));
        }
    }

    @Override
    public void install() {
        LoggerContext loggers = current();
        synchronized (this) {
            if (!loggers.equals(hooked)) {
                remove();
                hooked = loggers;
                loggers.addPropertyChangeListener(afterChange);
            }
            followChange();
        }
    }

    @Override
    public synchronized void remove() {
        if (hooked != null) {
            hooked.removePropertyChangeListener(afterChange);
            placesIn(hooked.getConfiguration()).forEach(place -> place.removeFilter(filter));
            hooked = null;
            filtered = null;
        }
    }

    @Override
    public @Nullable BlindSpot weakness() {
        return ByName.isA(current(), "org.apache.logging.log4j.core.async.AsyncLoggerContext")
                ? new BlindSpot(
                        "Log4j's loggers are all asynchronous, so it is not always known which thread has logged an exception",
                        "leave log4j2.contextSelector out in tests")
                : null;
    }

    private synchronized void followChange() {
        if (hooked != null) {
            filtered = hooked.getConfiguration();
            placesIn(filtered).filter(place -> !hasFilter(place)).forEach(place -> place.addFilter(filter));
        }
    }

    /** Every event ends at the root, or at a logger that is not additive. A stopped context's configuration is shared. */
    private static Stream<Filterable> placesIn(Configuration configuration) {
        return configuration instanceof NullConfiguration
                ? Stream.empty()
                : Stream.concat(
                        Stream.of(configuration, configuration.getRootLogger()),
                        configuration.getLoggers().values().stream().filter(logger -> !logger.isAdditive()));
    }

    private boolean hasFilter(Filterable place) {
        return place.getFilter() instanceof CompositeFilter several
                ? Arrays.asList(several.getFiltersArray()).contains(filter)
                : filter.equals(place.getFilter());
    }

    private static LoggerContext current() {
        return (LoggerContext) LogManager.getContext(Log4jHook.class.getClassLoader(), false);
    }
}
