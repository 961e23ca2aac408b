package org.nullcone.solver.evolution;

import java.util.List;
import org.nullcone.solver.ProfileRow;
import org.nullcone.solver.chebyshev.Nodes;
import org.nullcone.solver.cone.Cone;
import org.nullcone.solver.cone.Element;
import org.nullcone.solver.cone.Hierarchy;

/** Turns a cone into rows of {@code profiles}: one for each distinct node at a finite λ. */
final class Profiles {
    private Profiles() {}

    static void append(Cone cone, List<ProfileRow> rows) {
        Nodes nodes = cone.nodes();
        for (int i = 0; i < cone.size(); i++) {
            Element e = cone.element(i);
            int last = nodes.degree() - (e.reachesInfinity() ? 1 : 0);
            for (int j = i == 0 ? 0 : 1; j <= last; j++) {
                rows.add(new ProfileRow(
                        cone.u(),
                        e.lambda(nodes.at(j)),
                        e.phi[j],
                        e.radius(j),
                        e.expansion(j),
                        e.v(j),
                        e.mass[j],
                        0 - e.lOverR(j) * e.slope(j),
                        e.l[j],
                        Hierarchy.phiU(e, nodes, j),
                        (e.v(j) * e.expansion(j) - e.inverseRho[j]) / 2)); // V = (λ + 2r r_u)/(r r′)
            }
        }
    }
}
