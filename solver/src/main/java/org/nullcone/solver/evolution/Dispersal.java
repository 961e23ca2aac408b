package org.nullcone.solver.evolution;

import org.nullcone.solver.cone.Cone;
import org.nullcone.solver.cone.Element;

/**
 * Bounds on what is still to come in, from ϑ = ∂(rΦ)/∂r along a cone. An ingoing light ray carries ϑ to the centre,
 * where it is Φ, and changes it only at third order in its variation. So, unlike 2m/r, it shows a thin shell far out
 * at the strength with which that will arrive.
 *
 * @param variation the total variation of ϑ
 * @param steepness the largest |∂ϑ/∂r|, which in a weak field is twice the largest |dΦ/du| to come at the centre
 */
public record Dispersal(double variation, double steepness) {
    /**
     * Data of small variation disperse (Christodoulou, Comm. Pure Appl. Math. 46, 1131). The theorem gives no
     * figure. This one keeps 2m/r below 1/9 on the cone, and every collapse that we know starts from eight times it.
     */
    private static final double HARMLESS = 0.5;

    /** Measures a cone without an apparent horizon. */
    public static Dispersal of(Cone cone) {
        double variation = 0;
        double steepness = 0;
        double last = cone.centralField();
        int n = cone.nodes().degree();
        for (int i = 0; i < cone.size(); i++) {
            Element e = cone.element(i);
            for (int j = 1; j <= n; j++) {
                if (j == n && e.reachesInfinity()) {
                    return new Dispersal(variation + Math.abs(last - e.phi[n]), steepness);
                }
                double theta = e.phi[j] + e.radius(j) * e.slope(j) / e.expansion(j);
                double change = Math.abs(theta - last);
                variation += change;
                steepness = Math.max(steepness, change / (e.radius(j) - e.radius(j - 1)));
                last = theta;
            }
        }
        return new Dispersal(variation, steepness);
    }

    /**
     * Returns a measure that is below 1 when the field cannot collapse, and no curvature to come at the centre can
     * beat the given one, with a factor of four to spare.
     */
    double danger(double ricci) {
        return Math.max(variation / HARMLESS, steepness * steepness / Math.max(ricci, Double.MIN_NORMAL));
    }

    /** Returns whether the field on the cone is too weak ever to collapse. */
    public boolean cannotCollapse() {
        return variation < HARMLESS;
    }
}
