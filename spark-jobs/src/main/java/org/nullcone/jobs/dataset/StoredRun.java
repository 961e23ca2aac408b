package org.nullcone.jobs.dataset;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.nullcone.solver.Outcome;
import org.nullcone.solver.RunSummary;

/** The few columns of {@code runs} that a driver keeps in memory for every run. */
public record StoredRun(
        String runId, Outcome outcome, @Nullable String message, double cpuSeconds, String solverVersion)
        implements Serializable {

    /** Abridges a summary. */
    public static StoredRun of(String runId, RunSummary summary) {
        return new StoredRun(
                runId, summary.outcome(), summary.message(), summary.cpuSeconds(), summary.solverVersion());
    }

    /** Tells whether the run is {@code failed} or {@code unresolved}, which makes a command exit with status 1. */
    public boolean wentWrong() {
        return outcome == Outcome.FAILED || outcome == Outcome.UNRESOLVED;
    }
}
