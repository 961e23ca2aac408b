package org.nullcone.solver.singledomain;

import org.nullcone.solver.chebyshev.Nodes;
import org.nullcone.solver.cone.Cone;
import org.nullcone.solver.cone.Element;

/** Finds the root of r′ on the linear map by Newton's iteration, safeguarded by bisection. */
final class HorizonFinder {
    private static final double ACCURACY = 1e-14;

    /** Enough for bisection alone. */
    private static final int MAX_ITERATIONS = 60;

    private HorizonFinder() {}

    /** Returns λ_A of a trapped cone. It starts from the edge, where the horizon was a step ago. */
    static double locate(Cone cone) {
        Nodes nodes = cone.nodes();
        Element e = cone.element(0);
        double low = 0;
        double high = 1;
        double s = 1;
        for (int i = 0; i < MAX_ITERATIONS && high - low > ACCURACY; i++) {
            double rho = nodes.interpolate(e.rho, s);
            double expansion = rho - 2 * nodes.interpolate(e.mass, s) / e.lambda(s);
            if (expansion > 0) {
                low = s;
            } else {
                high = s;
            }
            double phiS = nodes.interpolate(e.phiS, s);
            double correction = expansion / (rho * s * phiS * phiS / 2); // r″ = −rΦ′²/2
            if (Math.abs(correction) < ACCURACY) {
                break;
            }
            s = s + correction > low && s + correction < high ? s + correction : (low + high) / 2;
        }
        return e.lambda(s);
    }
}
