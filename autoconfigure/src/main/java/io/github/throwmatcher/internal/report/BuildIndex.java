package io.github.throwmatcher.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.springframework.util.ClassUtils;

/** Makes one report for each module out of all the runs that have written to a directory. */
public final class BuildIndex {
    private BuildIndex() {}

    /** A test class that has run again counts only with its latest run. */
    public static List<RunReport> byModule(List<RunReport> runs) {
        return runs.stream()
                .sorted(Comparator.comparing(RunReport::ended).reversed())
                .collect(Collectors.groupingBy(RunReport::module, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(latestFirst -> together(withoutReruns(latestFirst)))
                .toList();
    }

    private static List<RunReport> withoutReruns(List<RunReport> latestFirst) {
        List<RunReport> current = new ArrayList<>();
        Set<String> ranLater = new HashSet<>();
        for (RunReport run : latestFirst) {
            // A file that names no module or no class does not say which tests it is of, so nothing takes its place.
            if (run.module().isEmpty()
                    || run.classes().isEmpty()
                    || !ranLater.containsAll(run.classes().keySet())) {
                current.add(without(ranLater, run));
            }
            ranLater.addAll(run.classes().keySet());
        }
        return current;
    }

    /** Takes out the tests that have run again. Each is taken to have had a finding once, since a file does not say how often. */
    private static RunReport without(Set<String> ranLater, RunReport run) {
        long watched = run.watched()
                - ranLater.stream()
                        .mapToLong(name -> run.classes().getOrDefault(name, 0L))
                        .sum();
        Set<String> rerun = ranLater.stream()
                .filter(run.classes()::containsKey)
                .map(ClassUtils::getShortName)
                .collect(Collectors.toSet());
        List<Finding> findings = new ArrayList<>(run.findings());
        findings.removeIf(each -> each.tests().areAllIn(rerun));
        findings.replaceAll(each -> each.occurring(
                each.count() - each.tests().countIn(rerun),
                each.source(),
                each.tests().without(rerun),
                each.allow()));
        List<ErrorResponse> responses = new ArrayList<>(run.responses());
        responses.removeIf(each -> each.tests().areAllIn(rerun));
        responses.replaceAll(each -> each.occurring(
                each.count() - each.tests().countIn(rerun), each.tests().without(rerun)));
        return new RunReport(
                run.module(),
                run.ended(),
                watched,
                Map.of(),
                run.unseen(),
                run.limits(),
                findings,
                responses,
                run.warnings());
    }

    private static RunReport together(List<RunReport> runs) {
        Map<Object, Finding> findings = new LinkedHashMap<>();
        Map<Object, ErrorResponse> responses = new LinkedHashMap<>();
        Map<String, Long> warnings = new TreeMap<>();
        for (RunReport run : runs) {
            run.findings().forEach(finding -> findings.merge(siteOf(finding), finding, BuildIndex::together));
            run.responses().forEach(response -> responses.merge(response.key(), response, ErrorResponse::and));
            run.warnings().forEach((name, count) -> warnings.merge(name, count, Long::sum));
        }
        return new RunReport(
                runs.get(0).module(),
                runs.get(0).ended(),
                runs.stream().mapToLong(RunReport::watched).sum(),
                Map.of(),
                runs.stream().flatMap(run -> run.unseen().stream()).distinct().toList(),
                runs.stream().flatMap(run -> run.limits().stream()).distinct().toList(),
                List.copyOf(findings.values()),
                List.copyOf(responses.values()),
                warnings);
    }

    /** Where two runs have seen different messages, only an entry without a text allows both. */
    private static Finding together(Finding one, Finding other) {
        String allow = one.allow() == null || one.allow().equals(other.allow())
                ? one.allow()
                : one.allow().replaceFirst(":.*", "");
        return one.occurring(
                one.count() + other.count(), one.source(), one.tests().andAll(other.tests()), allow);
    }

    private static Object siteOf(Finding finding) {
        return finding.at() != null
                ? Arrays.asList(finding.kind(), finding.exception(), finding.at())
                : Arrays.asList(finding.kind(), finding.exception(), finding.source(), finding.message());
    }
}
