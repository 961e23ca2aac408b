package org.nullcone.solver;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The diagnostics of one cone: a row of the table {@code series}. */
public record SeriesRow(
        @Column("Proper time at the centre") double u,
        @Column("Φ at the centre") double phiCentre,
        @Column("Ricci scalar at the centre, −Φ′²") double ricciCentre,

        @Column("Largest 2m/r on the cone; 1 if it has an apparent horizon")
        double maxCompactness,

        @Column("H = lim r′, outside the event horizon") @Nullable
        Double h,

        @Column("Bondi mass, outside the event horizon") @Nullable
        Double bondiMass,

        @Column("Bondi time ∫du/H, outside the event horizon") @Nullable
        Double bondiTime,

        @Column("Radiation field c = lim rΦ, outside the event horizon") @Nullable
        Double radiation,

        @Column("dc/du_B, outside the event horizon") @Nullable
        Double news,

        @Column("Number of Chebyshev elements") int elements,

        @Column("Grid parameter A of `single-domain`") @Nullable
        Double gridParameter)
        implements Serializable {}
