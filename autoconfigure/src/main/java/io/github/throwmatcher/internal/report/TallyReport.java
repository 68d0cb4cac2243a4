package io.github.throwmatcher.internal.report;

import io.github.throwmatcher.internal.core.BlindSpot;
import io.github.throwmatcher.internal.core.Capture;
import io.github.throwmatcher.internal.core.Raised;
import io.github.throwmatcher.internal.support.Texts;
import io.github.throwmatcher.internal.support.Wrappers;
import io.github.throwmatcher.internal.verdict.expected.RuleResult;
import io.github.throwmatcher.internal.verdict.expected.Sightings;
import io.github.throwmatcher.internal.verdict.expected.Tally;
import io.github.throwmatcher.rule.ThrowRule;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The failure of an assertion with several rules: which rule got which exception, and what was left on either side. */
public record TallyReport(Reports reports, Tally tally) {

    private static final int MOST_LISTED = 25;

    public Report build(Capture capture, @Nullable BlindSpot blindSpot, boolean onAnyThread) {
        List<Integer> served = rules(true);
        List<Integer> missing = rules(false);
        List<Raised> extra = tally.leftOver();
        Report report = new Report("The exceptions do not match the rules", reports.expectation())
                .facts("missing", missing.stream().map(this::missing), missing.size(), MOST_LISTED)
                .sightings("extra", extra.stream(), extra.size(), MOST_LISTED)
                .facts("matched", served.stream().map(this::matched), served.size(), Report.MOST_LISTED)
                .causedBy(extra.isEmpty() ? null : extra.get(0).core());
        served.forEach(
                rule -> report.shown().add(Wrappers.core(matchOf(rule).raised().exception())));
        Sightings aside = reports.sightings();
        report.sightings("seen", aside.kept().stream(), aside.count(), Report.MOST_LISTED);
        if (!missing.isEmpty()) {
            reports.listUnseen(report, onAnyThread);
            reports.listHints(report, capture);
        }
        return blindSpot == null ? report : Reports.explain(report, blindSpot);
    }

    private List<Integer> rules(boolean withException) {
        return IntStream.range(0, tally.matches().size())
                .filter(rule -> (tally.matches().get(rule) != null) == withException)
                .boxed()
                .toList();
    }

    private String matched(int rule) {
        return name(rule) + "\ngot " + Values.sighting(matchOf(rule).raised());
    }

    private String missing(int rule) {
        Integer rival = tally.outbid().get(rule);
        if (rival != null) {
            return name(rule) + "\nwhat would fit it is needed for rule " + (rival + 1);
        }
        if (tally.leftOver().isEmpty()) {
            return name(rule);
        }
        List<String> unmet =
                RuleResult.of(tally.leftOver().get(0), ruleAt(rule), true).unmet();
        return name(rule) + "\nfor the first extra exception, "
                + (unmet.isEmpty() ? "from(..) leaves its origin out" : String.join("; ", unmet));
    }

    private String name(int rule) {
        return "rule " + (rule + 1) + ": " + Texts.clip(ruleAt(rule).toString());
    }

    private ThrowRule<?> ruleAt(int rule) {
        return reports.expectation().several().get(rule);
    }

    private RuleResult matchOf(int rule) {
        return Objects.requireNonNull(tally.matches().get(rule));
    }
}
