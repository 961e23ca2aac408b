package org.nullcone.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.nullcone.solver.Method;
import org.nullcone.solver.RunResult;
import org.nullcone.solver.RunSettings;
import org.nullcone.solver.SeriesRow;
import org.nullcone.solver.Setting;
import org.nullcone.solver.Solver;

/** The warm CPU time of both methods against their error in H and M_B, for (a, b) = (1, 0.94) at u = 3. */
final class WorkAndAccuracy {
    static final String TUNED = "single-domain (tuned)";

    private static final double END = 3;

    /** A run is repeated until it has taken this long in all, and the shortest time counts. */
    private static final double SECONDS_EACH = 1;

    record Point(String method, String resolution, double error, double seconds) {}

    private WorkAndAccuracy() {}

    static List<Point> measure() {
        SeriesRow truth = last(Solver.run(
                base().set(Setting.N, 31).set(Setting.TOLERANCE, 1e-14).build()));
        List<Point> points = new ArrayList<>();
        for (int digits = 13; digits >= 4; digits--) {
            String tolerance = "1e-" + digits;
            points.add(
                    point(base().set(Setting.TOLERANCE, Double.valueOf(tolerance)), "tolerance " + tolerance, truth));
        }
        for (int n : new int[] {24, 32, 48, 64, 80, 96, 108, 120, 128, 160}) {
            points.add(point(base().set(Setting.METHOD, Method.SINGLE_DOMAIN).set(Setting.N, n), "n " + n, truth));
        }
        // The cheapest settings that a search found for an error of 1e-9, and their neighbours.
        for (int n : new int[] {32, 40, 48, 54, 64}) {
            RunSettings.Builder tuned = base().set(Setting.METHOD, Method.SINGLE_DOMAIN)
                    .set(Setting.N, n)
                    .set(Setting.FILTER, false)
                    .set(Setting.GRID_SCALE, 0.35)
                    .set(Setting.TIME_STEP, 4.32 / (n * n));
            Point point = point(tuned, "n " + n, truth);
            points.add(new Point(TUNED, point.resolution, point.error, point.seconds));
        }
        return points;
    }

    /** Returns the shortest time in which a method reached an error, or NaN if it did not. */
    static double secondsFor(List<Point> points, String method, double error) {
        return points.stream()
                .filter(point -> point.method.equals(method) && point.error <= error)
                .mapToDouble(Point::seconds)
                .min()
                .orElse(Double.NaN);
    }

    private static RunSettings.Builder base() {
        return Cases.arcsine(0.94).set(Setting.U_END, END);
    }

    private static Point point(RunSettings.Builder builder, String resolution, SeriesRow truth) {
        RunSettings settings = builder.build();
        RunResult result;
        double shortest = Double.POSITIVE_INFINITY;
        double total = 0;
        do {
            result = Solver.run(settings);
            shortest = Math.min(shortest, result.summary().cpuSeconds());
            total += result.summary().cpuSeconds();
        } while (total < SECONDS_EACH);
        SeriesRow row = last(result);
        double error = row.u() < END
                ? Double.NaN
                : Math.max(
                        Math.abs(Objects.requireNonNull(row.h()) - Objects.requireNonNull(truth.h())),
                        Math.abs(Objects.requireNonNull(row.bondiMass()) - Objects.requireNonNull(truth.bondiMass())));
        return new Point(settings.get(Setting.METHOD).label(), resolution, error, shortest);
    }

    private static SeriesRow last(RunResult result) {
        return result.series().get(result.series().size() - 1);
    }
}
