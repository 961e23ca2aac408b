package org.nullcone.solver.convergence;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nullcone.solver.HorizonRow;
import org.nullcone.solver.Outcome;
import org.nullcone.solver.ProfileRow;
import org.nullcone.solver.RunResult;
import org.nullcone.solver.RunSummary;
import org.nullcone.solver.SeriesRow;
import org.nullcone.solver.Setting;

/** Picks the numbers of a run that mean the same at every resolution. Those that depend on where it stops do not. */
final class Observations {
    /** A quantity, and its time unless it belongs to the whole run. */
    record Quantity(String name, @Nullable Double u) {
        /** Tells whether the quantity is made of derivatives of the field, which are less accurate than it. */
        boolean isDerivative() {
            return name.endsWith("ricci_centre") || name.equals("news");
        }
    }

    /** A number, or the values of a profile at its places. */
    static final class Observation {
        final double[] places;
        final double[] values;

        /** The size against which its errors are small, which a value that passes through zero does not show. */
        final double scale;

        Observation(double[] places, double[] values, double scale) {
            this.places = places;
            this.values = values;
            this.scale = scale;
        }

        boolean isProfile() {
            return places.length > 0;
        }
    }

    private final RunResult run;
    private final Set<Double> times;
    private final Map<Quantity, Observation> found = new LinkedHashMap<>();

    private Observations(RunResult run) {
        this.run = run;
        this.times = Convergence.comparedTimes(run.settings());
    }

    /**
     * Returns the observations of a run.
     *
     * @param verdictStands whether its outcome is that of the study; if not, only its samples in time are taken
     */
    static Map<Quantity, Observation> of(RunResult run, boolean verdictStands) {
        Observations observations = new Observations(run);
        if (verdictStands) {
            observations.addSummary();
        }
        observations.addSamples();
        return observations.found;
    }

    /** Tells whether a run went on until its fate was known, or until the time asked for. */
    static boolean isComplete(RunResult run) {
        Outcome outcome = run.summary().outcome();
        return outcome == Outcome.DISPERSED
                || outcome == Outcome.COLLAPSED
                || (outcome == Outcome.UNDECIDED && stoppedOnTime(run));
    }

    private static boolean stoppedOnTime(RunResult run) {
        return run.settings()
                .find(Setting.U_END)
                .filter(end -> end.equals(run.summary().uFinal()))
                .isPresent();
    }

    private void addSummary() {
        RunSummary summary = run.summary();
        boolean collapsed = summary.outcome() == Outcome.COLLAPSED;
        addNumber("initial_bondi_mass", summary.initialBondiMass());
        if (summary.uEventHorizon() != null || stoppedOnTime(run)) {
            addNumber("final_bondi_mass", summary.finalBondiMass());
        }
        addNumber("black_hole_mass", summary.blackHoleMass());
        addNumber("u_event_horizon", summary.uEventHorizon());
        addNumber("u_singularity", summary.uSingularity());
        if (!collapsed || stoppedOnTime(run)) {
            addNumber("max_ricci_centre", summary.maxRicciCentre());
        }
        if (!collapsed) {
            addNumber("max_compactness", summary.maxCompactness());
        }
    }

    private void addSamples() {
        // Until a pulse arrives these quantities are noise, so the first cone lends them sizes of the right dimension.
        double strength = run.series().isEmpty() ? 0 : run.series().get(0).maxCompactness();
        double mass = Objects.requireNonNullElse(run.summary().initialBondiMass(), 0.0);
        double curvature = mass > 0 ? strength * strength * strength / (4 * mass * mass) : 0;
        addSeries("phi_centre", SeriesRow::phiCentre, strength);
        addSeries("ricci_centre", SeriesRow::ricciCentre, curvature);
        addSeries("max_compactness", SeriesRow::maxCompactness, 0);
        addSeries("h", SeriesRow::h, 0);
        addSeries("bondi_mass", SeriesRow::bondiMass, 0);
        addSeries("bondi_time", SeriesRow::bondiTime, 0);
        addSeries("radiation", SeriesRow::radiation, mass);
        addSeries("news", SeriesRow::news, strength);
        addColumn("lambda_ah", run.horizon(), HorizonRow::u, HorizonRow::lambdaAh, 0);
        addColumn("r_ah", run.horizon(), HorizonRow::u, HorizonRow::rAh, 0);
        addColumn("mass_ah", run.horizon(), HorizonRow::u, HorizonRow::massAh, 0);
        run.profiles().stream()
                .collect(Collectors.groupingBy(ProfileRow::u, LinkedHashMap::new, Collectors.toList()))
                .forEach((u, points) -> {
                    addProfile("profile_phi", u, points, ProfileRow::phi);
                    addProfile("profile_r_lambda", u, points, ProfileRow::rLambda);
                    addProfile("profile_mass", u, points, ProfileRow::mass);
                });
    }

    private void addNumber(String quantity, @Nullable Double value) {
        if (value != null) {
            found.put(
                    new Quantity(quantity, null),
                    new Observation(new double[0], new double[] {value}, Math.abs(value)));
        }
    }

    private void addSeries(String quantity, Function<SeriesRow, @Nullable Double> column, double leastScale) {
        addColumn(quantity, run.series(), SeriesRow::u, column, leastScale);
    }

    /** The scale of a sample is the largest size until then; later ones may be those of a singularity. */
    private <R> void addColumn(
            String quantity,
            List<R> rows,
            ToDoubleFunction<R> time,
            Function<R, @Nullable Double> column,
            double leastScale) {
        double scale = leastScale;
        for (R row : rows) {
            Double value = column.apply(row);
            scale = Math.max(scale, Math.abs(Objects.requireNonNullElse(value, 0.0)));
            if (value != null && times.contains(time.applyAsDouble(row))) {
                found.put(
                        new Quantity(quantity, time.applyAsDouble(row)),
                        new Observation(new double[0], new double[] {value}, scale));
            }
        }
    }

    private void addProfile(String quantity, double u, List<ProfileRow> points, ToDoubleFunction<ProfileRow> column) {
        double[] places = points.stream().mapToDouble(ProfileRow::lambda).toArray();
        double[] values = points.stream().mapToDouble(column).toArray();
        double scale = Arrays.stream(values).map(Math::abs).max().orElse(0);
        found.put(new Quantity(quantity, u), new Observation(places, values, scale));
    }
}
