package org.nullcone.solver.cone;

import org.nullcone.solver.chebyshev.Nodes;

/**
 * A stretch of a cone, and the fields at its nodes.
 *
 * <p>The affine parameter is λ = p/q, with p and q linear in the coordinate s of the {@link Nodes}. That one form
 * covers every map in use, and lets the equations be written so that they are regular at λ = ∞, where q = 0:
 *
 * <pre>
 *   a finite stretch            p = left + width · s    q = 1
 *   from an edge to infinity    p = left                q = 1 − s
 *   from 0 to infinity          p = 2A s                q = 1 − s
 * </pre>
 *
 * <p>Then dλ/ds = W/q², with the constant Wronskian W = p′q − pq′. The arrays are open to the kernels that fill them.
 */
public final class Element {
    /** Φ, which the method provides. */
    public final double[] phi;

    /** ∂Φ/∂s, which the method provides. It is all that the hierarchy needs. */
    public final double[] phiS;

    /** ρ = r/λ. */
    public final double[] rho;

    /** 1 − ρ, kept apart so that weak fields keep their relative accuracy. */
    public final double[] deficit;

    /** The Misner–Sharp mass. */
    public final double[] mass;

    /** L = 2rΦ_u − rVΦ′. */
    public final double[] l;

    /** Q = (V − 1)/λ. */
    public final double[] bigQ;

    /** 1/p, and 0 at the centre. */
    public final double[] inverseP;

    /** 1/ρ. */
    public final double[] inverseRho;

    private final Nodes nodes;
    private double left;
    private double span;
    private boolean compact;

    /** Makes the storage of an element. */
    public Element(Nodes nodes) {
        this.nodes = nodes;
        phi = nodes.newField();
        phiS = nodes.newField();
        rho = nodes.newField();
        deficit = nodes.newField();
        mass = nodes.newField();
        l = nodes.newField();
        bigQ = nodes.newField();
        inverseP = nodes.newField();
        inverseRho = nodes.newField();
    }

    /** Lays the element linearly over [left, left + width]. */
    public void placeFinite(double left, double width) {
        place(left, width, false);
    }

    /** Lays the element over [left, ∞], linearly in 1/λ. */
    public void placeOutermost(double left) {
        place(left, 0, true);
    }

    /** Lays the element over the whole cone, by the paper's map λ = 2A(1 + x)/(1 − x). */
    public void placeCompactified(double gridScale) {
        place(0, 2 * gridScale, true);
    }

    private void place(double left, double span, boolean compact) {
        this.left = left;
        this.span = span;
        this.compact = compact;
        for (int j = 0; j <= nodes.degree(); j++) {
            inverseP[j] = 1 / p(nodes.at(j));
        }
        if (atCentre()) {
            inverseP[0] = 0;
        }
    }

    /** Returns whether the element starts at λ = 0. */
    public boolean atCentre() {
        return left == 0;
    }

    /** Returns whether the element ends at λ = ∞. */
    public boolean reachesInfinity() {
        return compact;
    }

    /** Returns the numerator of λ. */
    public double p(double s) {
        return left + span * s;
    }

    /** Returns dp/ds. */
    double span() {
        return span;
    }

    /** Returns the denominator of λ. */
    public double q(double s) {
        return compact ? 1 - s : 1;
    }

    /** Returns W, which for a finite element is its width. */
    public double wronskian() {
        return compact ? span + left : span;
    }

    /** Returns λ. */
    public double lambda(double s) {
        return p(s) / q(s);
    }

    /** Returns the areal radius at node j. */
    public double radius(int j) {
        return rho[j] * lambda(nodes.at(j));
    }

    /** Returns r′ = ρ − 2m/λ at node j. */
    public double expansion(int j) {
        return rho[j] - 2 * mass[j] * q(nodes.at(j)) * inverseP[j];
    }

    /** Returns 2m/r at node j. */
    public double compactness(int j) {
        return 2 * mass[j] * q(nodes.at(j)) * inverseP[j] * inverseRho[j];
    }

    /** Returns Φ′ at node j. */
    public double slope(int j) {
        double q = q(nodes.at(j));
        return phiS[j] * q * q / wronskian();
    }

    /** Returns V at node j, which must be at a finite λ. */
    public double v(int j) {
        return 1 + lambda(nodes.at(j)) * bigQ[j];
    }

    /** Returns L/r at node j, which is twice the rate of change of Φ along the ingoing light ray. */
    public double lOverR(int j) {
        return j == 0 && atCentre() ? slope(0) : l[j] * q(nodes.at(j)) * inverseP[j] * inverseRho[j];
    }
}
