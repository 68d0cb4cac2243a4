package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.support.Texts;
import io.github.throwmatcher.internal.support.Throwables;
import io.github.throwmatcher.internal.support.Wrappers;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Says what was raised during a test that has failed. It hangs below that failure, and the real exceptions hang below it. */
public final class Explanation extends Exception {
    private static final long serialVersionUID = 1L;

    /** A longer name of a source does not push every other line to the right. */
    private static final int MOST_ALIGNED = 50;

    private static final int MOST_CHARACTERS = 500;

    /**
     * Describes the latest exceptions of a test.
     *
     * @param earlier how many more were raised before these
     */
    public Explanation(List<Raised> latest, long earlier) {
        super(describe(latest, earlier), null, true, false);
        latest.stream().map(Raised::core).filter(Throwables::isPrintable).forEach(this::addSuppressed);
    }

    /** Whether the failure has the exception as a cause, or names it in its message as our own reports do. */
    public static boolean isShownBy(Throwable failure, Throwable exception) {
        Throwable core = Wrappers.core(exception);
        return Stream.concat(Stream.of(failure), Throwables.suppressedBy(failure))
                .anyMatch(shown -> Wrappers.carries(shown, core)
                        || String.valueOf(Throwables.messageOf(shown)).contains(Values.exception(core)));
    }

    /** Without the name of this class, which would say nothing to the reader. */
    @Override
    @SuppressWarnings("OverrideThrowableToString")
    public String toString() {
        return String.valueOf(getMessage());
    }

    private static String describe(List<Raised> latest, long earlier) {
        int width = latest.stream()
                .mapToInt(raised -> sourceOf(raised).length())
                .filter(length -> length <= MOST_ALIGNED)
                .max()
                .orElse(0);
        String format = "\n  %-" + Math.max(width, "    invalid".length()) + "s : %s";
        StringBuilder text = new StringBuilder("Raised during this test");
        if (earlier > 0) {
            text.append("\n  %s, and then:".formatted(Texts.count(earlier, "earlier exception")));
        }
        for (Raised raised : latest) {
            List<Throwable> chain = Wrappers.chain(raised.core());
            List<String> violations = Values.violations(raised.core());
            // The message of a validation failure says the same as its violations, at ten times the length.
            text.append(format.formatted(sourceOf(raised), brief(chain.get(0), violations.isEmpty())));
            violations.forEach(violation -> text.append(format.formatted("    invalid", violation)));
            if (chain.size() > 1) {
                text.append(format.formatted("    cause", brief(chain.get(chain.size() - 1), violations.isEmpty())));
            }
        }
        return text.toString();
    }

    private static String sourceOf(Raised raised) {
        return Values.plain(raised.source()) + raised.fate().remark();
    }

    private static String brief(Throwable exception, boolean withMessage) {
        String name = StringUtils.unqualify(exception.getClass().getName());
        String message = withMessage ? Throwables.messageOf(exception) : null;
        return message == null
                ? name
                : name + ": \"" + Clipping.to(MOST_CHARACTERS, message.strip().replaceAll("\\s+", " ")) + '"';
    }
}
