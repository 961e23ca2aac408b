package org.nullcone.solver.evolution;

import org.jspecify.annotations.Nullable;
import org.nullcone.solver.HorizonRow;
import org.nullcone.solver.SeriesRow;
import org.nullcone.solver.cone.ApparentHorizon;
import org.nullcone.solver.cone.Centre;
import org.nullcone.solver.cone.Compactness;
import org.nullcone.solver.cone.Cone;

/** What the diagnostics keep of a cone. */
record Observation(
        Centre centre,
        Compactness compactness,
        @Nullable Infinity infinity,
        @Nullable ApparentHorizon horizon,
        int elements,
        @Nullable Double gridParameter) {

    /** The quantities at null infinity. */
    record Infinity(double h, double hRate, double mass, double time, double radiation, double news, double radiated) {}

    static Observation of(Cone cone, @Nullable Double gridParameter) {
        Infinity infinity = cone.reachesInfinity()
                ? new Infinity(
                        cone.h(),
                        cone.hRate(),
                        cone.bondiMass(),
                        cone.bondiTime(),
                        cone.radiation(),
                        cone.news(),
                        cone.radiatedMass())
                : null;
        return new Observation(
                Centre.of(cone), Compactness.of(cone), infinity, ApparentHorizon.of(cone), cone.size(), gridParameter);
    }

    double u() {
        return centre.u();
    }

    SeriesRow seriesRow() {
        Infinity far = infinity;
        return new SeriesRow(
                u(),
                centre.field(),
                0 - centre.rate() * centre.rate(),
                compactness.value(),
                far == null ? null : far.h,
                far == null ? null : far.mass,
                far == null ? null : far.time,
                far == null ? null : far.radiation + 0.0,
                far == null ? null : far.news,
                elements,
                gridParameter);
    }

    @Nullable
    HorizonRow horizonRow() {
        return horizon == null ? null : new HorizonRow(u(), horizon.lambda(), horizon.radius(), horizon.radius() / 2);
    }
}
