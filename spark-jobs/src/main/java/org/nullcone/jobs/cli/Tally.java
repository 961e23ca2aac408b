package org.nullcone.jobs.cli;

import java.io.PrintWriter;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.nullcone.jobs.dataset.StoredRun;
import org.nullcone.solver.Outcome;

/** Counts the outcomes of runs, and names the first few that went wrong. */
final class Tally {
    private static final int PROBLEMS_SHOWN = 5;

    private Tally() {}

    static Map<Outcome, Integer> outcomes(Collection<StoredRun> runs) {
        Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
        for (Outcome outcome : Outcome.values()) {
            counts.put(outcome, 0);
        }
        runs.forEach(run -> counts.merge(run.outcome(), 1, Integer::sum));
        return counts;
    }

    static List<String> solverVersions(Collection<StoredRun> runs) {
        return runs.stream().map(StoredRun::solverVersion).distinct().sorted().toList();
    }

    static void print(PrintWriter out, Collection<StoredRun> runs) {
        outcomes(runs).forEach((outcome, count) -> {
            if (count > 0) {
                out.printf(Locale.ROOT, "  %-10s %7d%n", outcome.label(), count);
            }
        });
        List<StoredRun> problems = runs.stream().filter(StoredRun::wentWrong).toList();
        if (problems.isEmpty()) {
            return;
        }
        out.println();
        for (StoredRun run : problems.subList(0, Math.min(problems.size(), PROBLEMS_SHOWN))) {
            out.println("  " + run.runId() + " " + run.outcome().label() + ": "
                    + Words.of(Objects.requireNonNullElse(run.message(), "no message")));
        }
        if (problems.size() > PROBLEMS_SHOWN) {
            out.println("  The column message of runs has the other " + (problems.size() - PROBLEMS_SHOWN) + ".");
        }
        if (problems.stream().anyMatch(run -> run.outcome() == Outcome.FAILED)) {
            out.println("  sweep --retry-failed computes the failed runs again.");
        }
    }
}
