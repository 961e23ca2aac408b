package org.nullcone.solver.initial.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.nullcone.solver.initial.InitialData;

/**
 * Data given in the areal radius, as a function of λ. With Φ′ = Φ_r r′, the equation r″ = −rΦ′²/2 is two quadratures:
 *
 * <pre>
 *     I(r) = ∫ r Φ_r²/2 dr,     dλ/dr = exp I
 * </pre>
 *
 * <p>They are done on Chebyshev series, and λ(r) is inverted by Newton's method.
 */
final class ArealData implements InitialData {
    /**
     * The smallest r′ accepted. A smooth Φ(r) never brings r′ to zero exactly, since r would have to turn round; but
     * the solver takes r′ = 1e-7 at infinity for the event horizon.
     */
    static final double MIN_EXPANSION = 1e-6;

    private static final double TOLERANCE = 2e-16;

    /** I may grow by this much across a span, so that Newton's method converges from anywhere on it. */
    private static final double MAX_GROWTH = 0.5;

    /** The product of resolved series needs one or two halvings. More only chase rounding noise. */
    private static final int MAX_HALVINGS = 4;

    /**
     * The solution from r = left to left + width, with series in t = (r − left)/width.
     *
     * @param lambda λ at the left end
     * @param focusing I at the left end
     * @param growth I less its value at the left end
     * @param stretch ∫ (exp(growth) − 1) dt
     */
    private record Span(double left, double width, double lambda, double focusing, Series growth, Series stretch) {
        double lambdaAt(double t) {
            return lambda + length() * (t + stretch.at(t));
        }

        double length() {
            return width * StrictMath.exp(focusing);
        }

        double solve(double target) {
            double goal = (target - lambda) / length();
            double t = goal / (1 + stretch.at(1));
            double step = 1;
            // The error after a step is of the order of its square.
            for (int i = 0; i < 20 && Math.abs(step) > 1e-10; i++) {
                step = (t - goal + stretch.at(t)) / StrictMath.exp(growth.at(t));
                t = Math.max(0, Math.min(1, t - step));
            }
            return t;
        }
    }

    private final Profile profile;
    private final List<Span> spans = new ArrayList<>();
    private final double[] lambdas;

    // The state at the end of the last span. Beyond it r is linear in λ to rounding error.
    private double endRadius;
    private double endLambda;
    private double endFocusing;

    ArealData(Profile profile) {
        this.profile = profile;
        for (Profile.Piece piece : profile.pieces()) {
            integrate(piece.slope()::at, piece.right(), 0);
        }
        Profile.Tail tail = profile.tail();
        // What I has still to gain beyond r is about (r Φ_r)²/4, or less.
        while (tail.slope().size() * tail.edge() * tail.edge() / endRadius > 1e-9) {
            double left = endRadius;
            integrate(t -> profile.slope(left * (1 + t)), 2 * left, 0);
        }
        lambdas = spans.stream().mapToDouble(Span::lambda).toArray();
    }

    @Override
    public double phi(double lambda) {
        return profile.phi(locate(lambda).radius());
    }

    @Override
    public double slope(double lambda) {
        Point point = locate(lambda);
        return profile.slope(point.radius()) * StrictMath.exp(-point.focusing());
    }

    @Override
    public double[] landmarks() {
        double[] lefts = spans.stream().mapToDouble(Span::left).toArray();
        return Arrays.stream(profile.landmarks())
                .map(r -> {
                    Span span = spans.get(Profile.locate(lefts, r));
                    return span.lambdaAt((r - span.left()) / span.width());
                })
                .toArray();
    }

    private record Point(double radius, double focusing) {}

    private Point locate(double lambda) {
        if (lambda >= endLambda) {
            return new Point(endRadius + (lambda - endLambda) * StrictMath.exp(-endFocusing), endFocusing);
        }
        Span span = spans.get(Profile.locate(lambdas, lambda));
        double t = span.solve(lambda);
        return new Point(
                span.left() + span.width() * t, span.focusing() + span.growth().at(t));
    }

    /** Extends the solution to a radius, given Φ_r as a function of the fraction of the way there. */
    private void integrate(DoubleUnaryOperator slope, double right, int halvings) {
        double left = endRadius;
        double width = right - left;
        Series rate = Series.of(t -> {
            double gradient = slope.applyAsDouble(t);
            return (left + width * t) * gradient * width * gradient / 2;
        });
        Series growth = rate.integral();
        Series excess = Series.of(t -> StrictMath.expm1(growth.at(t)));
        boolean steep = growth.at(1) > MAX_GROWTH;
        boolean coarse = Math.max(rate.tail(), excess.tail()) > TOLERANCE && halvings < MAX_HALVINGS;
        double middle = (left + right) / 2;
        if (steep && (middle <= left || middle >= right)) {
            throw trapped(left);
        }
        if (steep || coarse) {
            int next = steep ? halvings : halvings + 1;
            // The middle is rounded, and on a narrow pulse far out that shows.
            double split = (middle - left) / width;
            integrate(t -> slope.applyAsDouble(split * t), middle, next);
            integrate(t -> slope.applyAsDouble(split + (1 - split) * t), right, next);
            return;
        }
        Span span = new Span(left, width, endLambda, endFocusing, growth, excess.integral());
        spans.add(span);
        endRadius = right;
        endLambda = span.lambdaAt(1);
        endFocusing += growth.at(1);
        if (StrictMath.exp(-endFocusing) < MIN_EXPANSION) {
            throw trapped(middle);
        }
    }

    private static IllegalArgumentException trapped(double radius) {
        return Formula.refusal("would pass through an apparent horizon near " + Formula.place(Expression.AREAL, radius)
                + ", where dr/dλ falls below 1e-6 and r stops being a coordinate: weaken the field, or give it in"
                + " lambda");
    }
}
