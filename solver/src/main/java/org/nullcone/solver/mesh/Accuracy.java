package org.nullcone.solver.mesh;

import org.nullcone.solver.chebyshev.DenseCalculus;
import org.nullcone.solver.chebyshev.Nodes;
import org.nullcone.solver.cone.Element;

/**
 * Turns a run's tolerance into the errors that an element and a step may have. The factors are empirical: they give
 * the least work for a given error in the results.
 */
final class Accuracy {
    /** Chebyshev coefficients level off at about this part of the largest value. */
    private static final double ROUNDING = 1e-15;

    private final DenseCalculus calculus;
    private final Nodes nodes;
    private final double tolerance;
    private final double amplitude;
    private final double[] scratch;

    /** Errors count against at least the amplitude: the size of the field, and 1 for any strong field. */
    Accuracy(DenseCalculus calculus, double tolerance, double amplitude) {
        this.calculus = calculus;
        this.tolerance = tolerance;
        this.amplitude = amplitude;
        nodes = calculus.nodes();
        scratch = nodes.newField();
    }

    /** Returns the relative precision that the hierarchy needs, so that its errors add nothing. */
    static double precision(double tolerance) {
        return Math.max(tolerance * 1e-2, 1e-16);
    }

    double tolerance() {
        return tolerance;
    }

    double amplitude() {
        return amplitude;
    }

    /** Returns the size that errors in an element's θ are measured against. */
    double scale(double[] theta) {
        return Math.max(amplitude, nodes.largest(theta));
    }

    /** Returns the relative error allowed in a step. */
    double perStep() {
        return Math.max(tolerance * 0.5, ROUNDING);
    }

    /** Returns the relative size allowed of the highest Chebyshev coefficients. */
    double perElement() {
        return Math.max(tolerance * 2, 10 * ROUNDING);
    }

    /** Returns whether an excess is no more than rounding error, so that the true one may be far smaller. */
    boolean isRounding(double excess) {
        return excess * perElement() < ROUNDING;
    }

    /** Returns the tail of θ as a multiple of what is allowed. */
    double excess(double[] theta) {
        return calculus.tail(theta, scratch) / (perElement() * scale(theta));
    }

    /** Returns the same for Q, which stands for the whole hierarchy since its source holds both 1/r and L. */
    double excessOfQ(Element e) {
        double scale = Math.max(amplitude * amplitude / e.p(1), nodes.largest(e.bigQ));
        return 0.3 * calculus.tail(e.bigQ, scratch) / (perElement() * scale);
    }
}
