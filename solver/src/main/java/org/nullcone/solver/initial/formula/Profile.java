package org.nullcone.solver.initial.formula;

import java.util.Arrays;
import java.util.List;
import org.nullcone.solver.initial.InitialData;

/** A field on 0 ≤ x &lt; ∞ that vanishes at infinity, as Chebyshev series on pieces. x is λ, or r. */
final class Profile implements InitialData {
    /** Φ and Φ_x between two edges, as series in t = (x − left)/(right − left). */
    record Piece(double left, double right, Series phi, Series slope) {
        double t(double x) {
            return (x - left) / (right - left);
        }
    }

    /** The field beyond the last edge, as series in t = edge/x for Φ/t and Φ_x/t², which keep their relative accuracy. */
    record Tail(double edge, Series phi, Series slope) {}

    private final List<Piece> pieces;
    private final Tail tail;
    private final double[] lefts;
    private final double[] landmarks;

    Profile(List<Piece> pieces, Tail tail, double[] landmarks) {
        this.pieces = List.copyOf(pieces);
        this.tail = tail;
        this.lefts = pieces.stream().mapToDouble(Piece::left).toArray();
        this.landmarks = landmarks.clone();
    }

    List<Piece> pieces() {
        return pieces;
    }

    Tail tail() {
        return tail;
    }

    @Override
    public double phi(double x) {
        if (x > tail.edge()) {
            double t = tail.edge() / x;
            return t * tail.phi().at(t);
        }
        Piece piece = pieces.get(locate(lefts, x));
        return piece.phi().at(piece.t(x));
    }

    @Override
    public double slope(double x) {
        if (x > tail.edge()) {
            double t = tail.edge() / x;
            return t * t * tail.slope().at(t);
        }
        Piece piece = pieces.get(locate(lefts, x));
        return piece.slope().at(piece.t(x));
    }

    @Override
    public double[] landmarks() {
        return landmarks.clone();
    }

    /** Returns the index of the last edge that is not beyond x. */
    static int locate(double[] edges, double x) {
        int index = Arrays.binarySearch(edges, x);
        return index >= 0 ? index : Math.max(0, -index - 2);
    }
}
