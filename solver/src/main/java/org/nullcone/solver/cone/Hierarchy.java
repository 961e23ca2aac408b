package org.nullcone.solver.cone;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nullcone.solver.chebyshev.Calculus;
import org.nullcone.solver.chebyshev.Nodes;

/**
 * The Einstein–scalar equations on an outgoing light cone (Mädler et al., arXiv:2405.19122). With ′ = ∂/∂λ, and
 * r = L = Q = 0 and r′ = 1 at the centre:
 *
 * <pre>
 *   r″  = −r Φ′²/2
 *   L′  = λ Φ′/r
 *   Q′  = 1/λ² − 1/r² + (L/λ)²/2
 *   Φ_u = V Φ′/2 + L/(2r),    V = 1 + λQ
 * </pre>
 *
 * <p>They are solved outwards, an {@link Element} at a time, in its coordinate s and with r = ρλ. An instance holds
 * scratch space, so it belongs to one thread.
 */
public final class Hierarchy {
    /** The iteration converges like 1/(2k)! for any field; this many rounds fail only far beyond a caustic. */
    private static final int MAX_ITERATIONS = 60;

    private final Calculus calculus;
    private final Nodes nodes;
    private final int n;
    private final double precision;
    private final double noise;
    private final double[] source;
    private final double[] result;
    private int rounds;
    private double lastValue;
    private double lastChange;

    /** Makes a solver whose iteration for r stops at the given relative precision. */
    public Hierarchy(Calculus calculus, double precision) {
        this(calculus, precision, 0);
    }

    /** Makes a solver that also stops at corrections below a relative {@code noise} that no longer shrink. */
    public Hierarchy(Calculus calculus, double precision, double noise) {
        this.noise = noise;
        this.calculus = calculus;
        this.precision = precision;
        nodes = calculus.nodes();
        n = nodes.degree();
        source = nodes.newField();
        result = nodes.newField();
    }

    /**
     * Fills in r, m, L and Q from {@code e.phiS}.
     *
     * @param inner the solved element just inside, or null at the centre
     * @return false if the element holds a caustic, where r = 0, or the field is not finite. L and Q then mean
     *     nothing.
     */
    public boolean solve(Element e, @Nullable Element inner) {
        boolean regular = inner == null ? solveRadiusFromCentre(e) : solveRadius(e, inner);
        solveL(e, inner);
        solveQ(e, inner);
        return regular && rounds < MAX_ITERATIONS && Double.isFinite(e.bigQ[n]);
    }

    /** r″ = −rΦ′²/2 by Picard iteration. R = qr obeys R_ss = −RΦ_s²/2, and falls short of its tangent by δ. */
    private boolean solveRadius(Element e, Element inner) {
        double innerRho = inner.rho[n];
        double innerMass = inner.mass[n];
        double bend = 2 * innerMass * e.wronskian() * e.inverseP[0];
        double start = innerRho * e.p(0);
        double rise = innerRho * e.span() - bend;
        double[] delta = result;
        startIteration();
        do {
            for (int j = 0; j <= n; j++) {
                double tangent = start + rise * nodes.at(j);
                source[j] = (tangent - delta[j]) * e.phiS[j] * e.phiS[j] / 2;
            }
            calculus.doubleIntegral(source, delta);
        } while (improving());
        double innerDeficit = inner.deficit[n];
        double massFactor = 1 / (4 * e.wronskian());
        for (int j = 0; j <= n; j++) {
            double s = nodes.at(j);
            double drop = (bend * s + delta[j]) * e.inverseP[j];
            double p = e.p(s);
            e.rho[j] = innerRho - drop;
            e.deficit[j] = innerDeficit + drop;
            source[j] = e.rho[j] * p * p * e.phiS[j] * e.phiS[j] * massFactor; // m′ = λ r Φ′²/4
        }
        integrate(source, innerMass, e.mass);
        return invertRho(e);
    }

    /** The same equation as 1 − ρ = s² ∫₀¹ t(1 − t) (ρΦ_s²/2)(ts) dt, in which nothing cancels at the centre. */
    private boolean solveRadiusFromCentre(Element e) {
        startIteration();
        do {
            for (int j = 0; j <= n; j++) {
                double s = nodes.at(j);
                source[j] = (1 - s * s * result[j]) * e.phiS[j] * e.phiS[j] / 2;
            }
            calculus.doubleAverage(source, result);
        } while (improving());
        for (int j = 0; j <= n; j++) {
            double s = nodes.at(j);
            e.deficit[j] = s * s * result[j];
            e.rho[j] = 1 - e.deficit[j];
            source[j] = e.rho[j] * e.phiS[j] * e.phiS[j];
        }
        calculus.average(2, source, e.mass);
        double massFactor = e.wronskian() / 4;
        for (int j = 0; j <= n; j++) {
            double s = nodes.at(j);
            e.mass[j] *= massFactor * s * s * s;
        }
        return invertRho(e);
    }

    /** L′ = λΦ′/r. */
    private void solveL(Element e, @Nullable Element inner) {
        for (int j = 0; j <= n; j++) {
            source[j] = e.phiS[j] * e.inverseRho[j];
        }
        if (inner != null) {
            integrate(source, inner.l[n], e.l);
            return;
        }
        calculus.average(0, source, e.l);
        for (int j = 0; j <= n; j++) {
            e.l[j] *= nodes.at(j);
        }
    }

    /** Q′ = 1/λ² − 1/r² + (L/λ)²/2, which tends to Φ′²/3 at the centre. */
    private void solveQ(Element e, @Nullable Element inner) {
        double wronskian = e.wronskian();
        for (int j = 0; j <= n; j++) {
            double focusing = e.deficit[j] * (1 + e.rho[j]) * e.inverseRho[j] * e.inverseRho[j]; // 1/ρ² − 1
            source[j] = (e.l[j] * e.l[j] / 2 - focusing) * wronskian * e.inverseP[j] * e.inverseP[j];
        }
        if (inner == null) {
            source[0] = e.phiS[0] * e.phiS[0] / (3 * wronskian);
        }
        integrate(source, inner == null ? 0 : inner.bigQ[n], e.bigQ);
    }

    /** Returns Φ_u = VΦ′/2 + L/(2r) at node j of a solved element, null infinity included. */
    public static double phiU(Element e, Nodes nodes, int j) {
        double s = nodes.at(j);
        double q = e.q(s);
        return ((q + e.p(s) * e.bigQ[j]) * q * e.phiS[j] / e.wronskian() + e.lOverR(j)) / 2;
    }

    /**
     * Returns the same equation for θ = ∂(λΦ)/∂λ, which in flat space is constant along an ingoing light ray. Along
     * such a ray dθ/du = Φ′L²/4 + Lm/r², and this is that rate divided by q².
     */
    public static double thetaRate(Element e, int j, double inverseWronskian) {
        double inverseRadius = e.inverseRho[j] * e.inverseP[j];
        return e.l[j] * (e.phiS[j] * e.l[j] * inverseWronskian / 4 + e.mass[j] * inverseRadius * inverseRadius);
    }

    private void startIteration() {
        Arrays.fill(result, 0);
        rounds = 0;
        lastValue = 0;
        lastChange = 0;
    }

    /** The corrections shrink ever faster, so their last ratio bounds the next one. */
    private boolean improving() {
        double change = Math.abs(result[n] - lastValue);
        boolean unsettled = change * change > precision * Math.abs(result[n]) * Math.max(change, lastChange);
        unsettled &= change < lastChange || change >= noise * Math.abs(result[n]);
        lastValue = result[n];
        lastChange = change;
        return unsettled && ++rounds < MAX_ITERATIONS;
    }

    private void integrate(double[] f, double start, double[] out) {
        calculus.integral(f, out);
        for (int j = 0; j <= n; j++) {
            out[j] += start;
        }
    }

    private boolean invertRho(Element e) {
        boolean positive = true;
        for (int j = 0; j <= n; j++) {
            e.inverseRho[j] = 1 / e.rho[j];
            positive &= e.rho[j] > 0;
        }
        return positive;
    }
}
