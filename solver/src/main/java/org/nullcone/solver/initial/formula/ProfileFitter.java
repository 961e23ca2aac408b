package org.nullcone.solver.initial.formula;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nullcone.solver.InvalidSettingException;
import org.nullcone.solver.initial.formula.Profile.Piece;
import org.nullcone.solver.initial.formula.Profile.Tail;

/**
 * Fits Chebyshev series to a formula, halving pieces until they reach rounding error. A piece must also agree with
 * witnesses: values at its ends and close to each feature, which its nodes may have missed. Where halving does not end,
 * the formula is not smooth.
 */
final class ProfileFitter {
    /** The last coefficients, relative to the piece's own size: a few times their rounding noise. */
    private static final double TOLERANCE = 6e-16;

    /** Below this fraction of the whole field's size, nothing is resolved. */
    private static final double FLOOR = 5e-17;

    /** A witness may differ from the series by this many times the tolerance of its coefficients. */
    private static final double WITNESS_SLACK = 100;

    /** The narrowest piece, relative to its distance; and the reciprocal, the farthest edge relative to a feature. */
    private static final double NARROWEST = 1e-9;

    private static final int MAX_PIECES = 1000;

    /** Where witnesses stand between two features, as fractions of the gap. */
    private static final double[] FRACTIONS = {0x1p-12, 0x1p-6, 0.3, 0.7, 1 - 0x1p-6, 1 - 0x1p-12};

    private final Expression expression;
    private final double firstFeature;
    private final double lastFeature;
    private final NavigableMap<Double, Jet> witnesses = new TreeMap<>();
    private final List<Piece> pieces = new ArrayList<>();

    private Wide phiAtInfinity = Wide.ZERO;
    private double phiSize;
    private double slopeSize;

    /** The size of x²Φ_x. A weak field far out is focused into a strong one, so errors there count by this measure. */
    private double farSize;

    private ProfileFitter(Expression expression, NavigableSet<Double> features) {
        this.expression = expression;
        this.firstFeature = features.first();
        this.lastFeature = features.last();
        double left = 0;
        for (double right : features) {
            addWitnesses(left, right);
            left = right;
        }
        addWitnesses(left, 2 * left);
    }

    static Profile fit(Expression expression, NavigableSet<Double> features) {
        ProfileFitter fitter = new ProfileFitter(expression, features);
        Tail tail = fitter.fitTail();
        fitter.fitPieces(tail.edge());
        return new Profile(fitter.pieces, tail, fitter.landmarks(tail));
    }

    static InvalidSettingException rough(Expression expression, double x) {
        return Formula.refusal("is not smooth near " + Formula.place(expression.variable(), x)
                + ": it has a pole, a jump or a kink there, or a feature narrower than 1e-9 of that distance");
    }

    private void addWitnesses(double left, double right) {
        for (double fraction : FRACTIONS) {
            double x = left + fraction * (right - left);
            Jet jet = finiteAt(Wide.of(x));
            witnesses.put(x, jet);
            slopeSize = Math.max(slopeSize, Math.abs(jet.slope().toDouble()));
            farSize = Math.max(farSize, Math.abs(jet.slope().toDouble()) * x * x);
        }
    }

    /** Moves the last edge outwards until the field beyond it is a series in 1/x, and finds the constant at infinity. */
    private Tail fitTail() {
        for (double edge = 4 * Features.UNROUND * lastFeature; edge * NARROWEST < lastFeature; edge *= 2) {
            Wide start = Wide.of(edge);
            Series slope = Series.of(t -> definedAt(start.over(Wide.of(t)))
                    .slope()
                    .over(Wide.of(t).square())
                    .toDouble());
            if (Double.isFinite(slope.size()) && slope.tail() <= TOLERANCE * slope.size() + slopeFloor(edge)) {
                // Φ/t is −edge times the mean of Φ_x/t² over (0, t), which does not cancel as t → 0.
                double scale = -edge;
                Series phi = Series.of(
                        t -> scale * Series.of(s -> slope.at(s * t)).integral().at(1));
                phiAtInfinity = finiteAt(start).value().minus(Wide.of(phi.at(1)));
                return new Tail(edge, phi, slope);
            }
        }
        String variable = expression.variable();
        double nearer = swing(12);
        throw Formula.refusal(
                Double.isFinite(nearer) && swing(32) < nearer / 2
                        ? "does not fall off like a power series in 1/" + variable + " as " + variable
                                + " → ∞: powers that are not whole, logarithms and undamped oscillations make null"
                                + " infinity singular"
                        : "has no limit as " + variable + " → ∞: it still changes beyond "
                                + Formula.place(variable, Math.scalb(lastFeature, 32)));
    }

    /** Returns how much Φ varies over eight octaves, from so many octaves beyond the last feature. */
    private double swing(int octaves) {
        DoubleSummaryStatistics values = IntStream.rangeClosed(octaves, octaves + 8)
                .mapToDouble(k ->
                        definedAt(Wide.of(Math.scalb(lastFeature, k))).value().toDouble())
                .summaryStatistics();
        return values.getMax() - values.getMin();
    }

    private void fitPieces(double end) {
        for (Jet witness : witnesses.values()) {
            phiSize = Math.max(phiSize, Math.abs(phi(witness)));
        }
        double right = end;
        while (right > 2 * firstFeature) {
            right /= 2;
        }
        for (double left = 0; left < end; left = right, right *= 2) {
            witnesses.put(right, finiteAt(Wide.of(right)));
            refine(left, right);
        }
    }

    private void refine(double left, double right) {
        double[] phi = new double[Series.NODES];
        double[] slope = new double[Series.NODES];
        for (int j = 0; j < Series.NODES; j++) {
            // Rounded to a double, a node on a narrow pulse far out would be in the wrong place.
            Jet jet = finiteAt(Wide.of(left).plus(Wide.of(right - left).times(Wide.of(Series.node(j)))));
            phi[j] = phi(jet);
            slope[j] = jet.slope().toDouble();
        }
        Piece piece = new Piece(left, right, Series.through(phi), Series.through(slope));
        if (isResolved(piece)) {
            pieces.add(piece);
            if (pieces.size() > MAX_PIECES) {
                throw Formula.refusal("has too much fine structure: " + MAX_PIECES + " Chebyshev series reach only "
                        + Formula.place(expression.variable(), right));
            }
            return;
        }
        if (left == 0 && right < NARROWEST * firstFeature) {
            throw Formula.refusal("is not finite and smooth at the centre, " + expression.variable() + " = 0");
        }
        double middle = (left + right) / 2;
        if (right - left < NARROWEST * left) {
            throw rough(expression, middle);
        }
        witnesses.put(middle, finiteAt(Wide.of(middle)));
        refine(left, middle);
        refine(middle, right);
    }

    private boolean isResolved(Piece piece) {
        double phiError = TOLERANCE * piece.phi().size() + FLOOR * phiSize;
        double slopeError = TOLERANCE * piece.slope().size() + slopeFloor(piece.right());
        if (piece.phi().tail() > phiError || piece.slope().tail() > slopeError) {
            return false;
        }
        for (Map.Entry<Double, Jet> witness :
                witnesses.subMap(piece.left(), true, piece.right(), true).entrySet()) {
            double t = piece.t(witness.getKey());
            Jet exact = witness.getValue();
            if (Math.abs(piece.phi().at(t) - phi(exact)) > WITNESS_SLACK * phiError
                    || Math.abs(piece.slope().at(t) - exact.slope().toDouble()) > WITNESS_SLACK * slopeError) {
                return false;
            }
        }
        return true;
    }

    /** Returns the edges of the pieces on which the field is above rounding error. */
    private double[] landmarks(Tail tail) {
        double[] edges = pieces.stream()
                .filter(piece -> piece.slope().size() > slopeFloor(piece.right()))
                .flatMapToDouble(piece -> DoubleStream.of(piece.left(), piece.right()))
                .filter(edge -> edge > 0)
                .distinct()
                .toArray();
        return edges.length > 0 ? edges : new double[] {tail.edge()};
    }

    private double slopeFloor(double x) {
        return FLOOR * Math.min(slopeSize, farSize / (x * x));
    }

    private double phi(Jet jet) {
        return jet.value().minus(phiAtInfinity).toDouble();
    }

    private Jet definedAt(Wide x) {
        Jet jet = expression.at(x);
        if (jet.value().isNaN() || jet.slope().isNaN()) {
            throw notFinite(x);
        }
        return jet;
    }

    private Jet finiteAt(Wide x) {
        Jet jet = definedAt(x);
        // The square of the slope must be a double too.
        if (Math.abs(jet.value().toDouble()) > 1e100 || Math.abs(jet.slope().toDouble()) > 1e140) {
            throw notFinite(x);
        }
        return jet;
    }

    private InvalidSettingException notFinite(Wide x) {
        return Formula.refusal("is not a finite real number at " + Formula.place(expression.variable(), x.toDouble()));
    }
}
