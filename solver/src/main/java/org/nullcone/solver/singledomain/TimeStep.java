package org.nullcone.solver.singledomain;

import org.nullcone.solver.chebyshev.Nodes;
import org.nullcone.solver.cone.Cone;
import org.nullcone.solver.cone.Element;

/**
 * The default step: a multiple of the shortest time in which an ingoing light ray passes from one node to the next.
 * That is usually at the centre, which makes the step proportional to A/n², so it shrinks with the domain.
 *
 * <p>The multiples are empirical, and chosen for accuracy: both schemes are still stable at 12.
 */
final class TimeStep {
    /** Gives about 4A/n². */
    private static final double COURANT_OUTSIDE = 0.4;

    /** Gives about 30A/n². No field comes in from afar, so errors do not grow by focusing. */
    private static final double COURANT_INSIDE = 3;

    /**
     * H, and λ and r at the edge, race at the horizon. A step changes them by at most this part over n², so that here
     * too a study in n sees the error of the steps.
     */
    private static final double CHANGE = 40;

    /** The same part at the lowest degrees. */
    private static final double LARGEST_CHANGE = 0.1;

    private TimeStep() {}

    static double on(Cone cone) {
        Element e = cone.element(0);
        int n = cone.nodes().degree();
        double change = Math.min(LARGEST_CHANGE, CHANGE / (n * n));
        if (cone.reachesInfinity()) {
            return Math.min(COURANT_OUTSIDE * passage(cone, 0), change * Math.abs(cone.h() / cone.hRate()));
        }
        // Along the edge dλ/du = −V/2 and dr/du = −λ/(2r).
        double pace = Math.max(Math.abs(e.v(n)), e.inverseRho[n] * e.inverseRho[n]) / (2 * e.wronskian());
        return Math.min(COURANT_INSIDE * passage(cone, e.v(n)), change / pace);
    }

    /** Returns that shortest time, for nodes that move with an edge at which V has the given value. */
    private static double passage(Cone cone, double edgeV) {
        Nodes nodes = cone.nodes();
        Element e = cone.element(0);
        double frequency = 0;
        for (int j = 0; j < nodes.degree(); j++) {
            double s = nodes.at(j);
            double q = e.q(s);
            double speed = Math.abs((q + e.p(s) * e.bigQ[j]) * q - s * edgeV) / (2 * e.wronskian());
            frequency = Math.max(frequency, speed / (nodes.at(j + 1) - s));
        }
        return 1 / frequency;
    }
}
