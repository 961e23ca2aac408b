package org.nullcone.solver.evolution;

import org.jspecify.annotations.Nullable;
import org.nullcone.solver.cone.ApparentHorizon;

/**
 * Follows the apparent horizon inwards, and tells when it will reach the centre.
 *
 * <p>Near the singularity the centre is a Friedmann universe of stiff matter, and gradients enter with the square of
 * conformal time. So u = u_s − αλ_A − βλ_A^(7/3), and three horizons give u_s.
 */
final class Singularity {
    /** The horizon is followed until λ_A is this part of the hole's radius. */
    private static final double LAST_PART = 1e-4;

    private record Point(double u, double lambda) {}

    private @Nullable Point previous;
    private @Nullable Point beforePrevious;
    private double radius = Double.NaN;
    private @Nullable Double time;

    /** Returns λ_A as a multiple of the value at which the run may end, or infinity before there is one. */
    double distance(@Nullable ApparentHorizon horizon) {
        return horizon == null || previous == null ? Double.POSITIVE_INFINITY : horizon.lambda() / (LAST_PART * radius);
    }

    /** Takes the next apparent horizon. The radius of the hole counts only the first time. */
    void follow(double u, ApparentHorizon horizon, double holeRadius) {
        Point now = new Point(u, horizon.lambda());
        if (previous == null) {
            radius = holeRadius;
        } else if (beforePrevious != null && distance(horizon) <= 1) {
            time = extrapolate(beforePrevious, previous, now);
        }
        // Short baselines would amplify errors, so the points are well apart, and well before the last.
        boolean early = distance(horizon) > 1.5 || distance(horizon) <= 1;
        if (previous == null || (now.lambda < previous.lambda / 1.5 && early)) {
            beforePrevious = previous;
            previous = now;
        }
    }

    /** Returns null unless the fall is close to linear, rather than a pause or a plunge past a gap in the matter. */
    private static @Nullable Double extrapolate(Point a, Point b, Point c) {
        double early = (b.u - a.u) / (a.lambda - b.lambda);
        double late = (c.u - a.u) / (a.lambda - c.lambda);
        if (c.lambda > 0.99 * b.lambda || Math.abs(late - early) > 0.01 * late + 8 * Math.ulp(c.u) / b.lambda) {
            return null;
        }
        double earlyBend = (power(a) - power(b)) / (a.lambda - b.lambda);
        double lateBend = (power(a) - power(c)) / (a.lambda - c.lambda);
        double beta = (early - late) / (earlyBend - lateBend);
        return c.u + (late - beta * lateBend) * c.lambda + beta * power(c);
    }

    private static double power(Point point) {
        return StrictMath.pow(point.lambda, 7.0 / 3);
    }

    /** Returns the time of the singularity once the horizon has been followed far enough, or else null. */
    @Nullable
    Double time() {
        return time;
    }
}
