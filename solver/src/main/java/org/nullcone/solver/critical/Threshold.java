package org.nullcone.solver.critical;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.nullcone.solver.RunSettings;
import org.nullcone.solver.Setting;

/**
 * The threshold of collapse in b.
 *
 * @param bracket the final bracket, at the search's own resolution
 * @param error the error of its middle, the discretisation's included
 * @param scale the size of b against which distances from the threshold count as small
 * @param repeat the first of the repeats at a finer resolution
 */
record Threshold(Bracket bracket, double error, double scale, Repeat repeat) {
    /** The bracket at another resolution. */
    record Repeat(RunSettings settings, Bracket bracket) {}

    /** The threshold is typically good to a thousandth of the tolerance, so bisection goes a digit further. */
    private static final double WIDTH_PER_TOLERANCE = 1e-4;

    /** Finds the threshold, and finds it again at two finer resolutions. */
    static Threshold find(Search search, Prober prober, Workbench workbench, Consumer<String> complain) {
        RunSettings settings = search.settings();
        workbench.report("bisecting b");
        Bisection bisection = inB(prober, settings);
        Bracket surveyed = bisection.survey(search.bStart(), search.bEnd());
        Bracket rough = bisection.narrow(surveyed, Math.max(surveyed.width() / 1000, asked(search)));
        double scale = Math.max(Math.abs(rough.middle()), rough.width());
        double width =
                asked(search) > 0 ? asked(search) : WIDTH_PER_TOLERANCE * settings.get(Setting.TOLERANCE) * scale;
        Bracket bracket = bisection.narrow(rough, width);
        if (bracket.widerThan(width)) {
            complain.accept("the bracket stays " + (float) bracket.width()
                    + " wide, because the probe in its middle is " + bisection.verdict(bracket.middle()));
        }

        double shift = 0;
        List<Repeat> repeats = new ArrayList<>();
        for (RunSettings finer : finer(settings)) {
            workbench.report("repeating the bisection with n = " + finer.get(Setting.N));
            Bisection repeat = inB(prober, finer);
            Bracket other = repeat.narrow(repeat.enclose(bracket, search.bEnd() - search.bStart()), bracket.width());
            repeats.add(new Repeat(finer, other));
            shift = Math.max(shift, Math.abs(other.middle() - bracket.middle()));
        }
        // Neighbouring doubles give initial data that differ by no more than their own rounding errors.
        return new Threshold(bracket, bracket.width() / 2 + 2 * shift + 4 * Math.ulp(scale), scale, repeats.get(0));
    }

    double value() {
        return bracket.middle();
    }

    private static double asked(Search search) {
        return search.scalingRuns() == 0 && search.halfEchoes() == 0 ? search.width() : 0;
    }

    private static Bisection inB(Prober prober, RunSettings settings) {
        return prober.bisection("b", settings, b -> () -> Probe.of(settings, b));
    }

    /** Errors at this level vary erratically with the mesh, so a single repeat could agree by chance. */
    private static List<RunSettings> finer(RunSettings settings) {
        double tolerance = Math.max(settings.get(Setting.TOLERANCE) / 10, 1e-14);
        RunSettings tighter =
                settings.toBuilder().set(Setting.TOLERANCE, tolerance).build();
        return List.of(withOtherDegree(tighter, -4), withOtherDegree(tighter, 4));
    }

    /** Moves the degree by a step, or by twice that the other way where it would leave its range. */
    private static RunSettings withOtherDegree(RunSettings settings, int step) {
        int n = settings.get(Setting.N) + step;
        return settings.toBuilder()
                .set(Setting.N, n < 8 || n > 128 ? n - 3 * step : n)
                .build();
    }
}
