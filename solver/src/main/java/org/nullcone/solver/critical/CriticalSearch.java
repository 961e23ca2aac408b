package org.nullcone.solver.critical;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nullcone.solver.RunSettings;
import org.nullcone.solver.Setting;
import org.nullcone.solver.Solver;

/**
 * Finds the threshold of collapse in b, the scaling laws beside it, and the echoes on it. Nothing here knows b*, Δ or
 * γ in advance. A stage that fails leaves its results null and says why in the message; the others go on.
 */
public final class CriticalSearch {
    /** A limit with an error needs three values of γ, and the first half echo gives none. */
    private static final int FEWEST_HALF_ECHOES = 4;

    private final Search search;
    private final Workbench workbench;
    private final Prober prober;
    private final List<String> complaints = new ArrayList<>();
    private @Nullable Threshold threshold;
    private List<RunSettings> ends = List.of();
    private Scaling scaling = new Scaling(List.of(), null, null);
    private List<HalfEchoRow> halfEchoes = List.of();
    private @Nullable Estimate uStar;
    private @Nullable Estimate delta;
    private @Nullable Estimate gamma;

    private CriticalSearch(Search search, Workbench workbench) {
        this.search = search;
        this.workbench = workbench;
        prober = new Prober(search.id(), workbench);
    }

    /** Searches on the cores of this machine. */
    public static CriticalResult run(Search search) {
        return run(search, new Workbench() {});
    }

    /** Searches on a workbench. */
    public static CriticalResult run(Search search, Workbench workbench) {
        CriticalSearch running = new CriticalSearch(search, workbench);
        running.attempt(running::allStages);
        return running.result();
    }

    private void allStages() {
        Threshold found = Threshold.find(search, prober, workbench, complaints::add);
        threshold = found;
        ends = List.of(at(found.bracket().low()), at(found.bracket().high()));
        workbench.evolve(ends);
        if (search.scalingRuns() > 0) {
            attempt(() -> scaling = Scaling.measure(search, found, workbench, complaints::add));
        }
        if (search.halfEchoes() > 0) {
            attempt(() -> measureEchoes(found));
        }
    }

    private void measureEchoes(Threshold found) {
        // At this separation the error in γ from nonlinearity, which goes with its square, is below the noise.
        double separation = StrictMath.cbrt(50 * search.settings().get(Setting.TOLERANCE));
        Hold own = hold(search.settings(), found.bracket(), separation);
        halfEchoes = own.rows();
        Hold other = hold(found.repeat().settings(), found.repeat().bracket(), separation / 2);
        Estimate time = own.uStar().checkedAgainst(other.uStar());
        // Both holds share the early evolution's kind of error, and can agree by chance. The floor is empirical.
        double floor = search.settings().get(Setting.TOLERANCE) * time.value() / 4;
        uStar = new Estimate(time.value(), Math.max(time.error(), floor));
        delta = own.delta().checkedAgainst(other.delta());
        gamma = own.gamma().checkedAgainst(other.gamma());
    }

    private Hold hold(RunSettings settings, Bracket bracket, double separation) {
        Hold hold = new Hold(search.id(), settings, bracket, prober, workbench);
        int count = Math.max(FEWEST_HALF_ECHOES, search.halfEchoes());
        for (int k = 1; k <= count; k++) {
            workbench.report("half echo " + k + " of " + count + " with n = " + settings.get(Setting.N));
            hold.advance(separation);
        }
        return hold;
    }

    private void attempt(Runnable stage) {
        try {
            stage.run();
        } catch (SearchFailure failure) {
            complaints.add(String.valueOf(failure.getMessage()));
        }
    }

    private RunSettings at(double b) {
        return search.settings().toBuilder().set(Setting.B, b).build();
    }

    private CriticalResult result() {
        Threshold found = threshold;
        CriticalRow row = new CriticalRow(
                search.id(),
                search.bStart(),
                search.bEnd(),
                search.width() > 0 ? search.width() : null,
                search.scalingRuns(),
                search.halfEchoes(),
                found == null ? null : found.bracket().low(),
                found == null ? null : found.bracket().high(),
                found == null ? null : found.value(),
                found == null ? null : found.error(),
                value(uStar),
                error(uStar),
                value(delta),
                error(delta),
                value(gamma),
                error(gamma),
                value(scaling.gammaMass()),
                error(scaling.gammaMass()),
                value(scaling.gammaCurvature()),
                error(scaling.gammaCurvature()),
                ends.isEmpty() ? null : ends.get(0).id(),
                ends.isEmpty() ? null : ends.get(1).id(),
                complaints.isEmpty() ? null : String.join(". Also, ", complaints),
                Solver.version());
        return new CriticalResult(row, scaling.rows(), halfEchoes);
    }

    private static @Nullable Double value(@Nullable Estimate estimate) {
        return estimate == null ? null : estimate.value();
    }

    private static @Nullable Double error(@Nullable Estimate estimate) {
        return estimate == null ? null : estimate.error();
    }
}
