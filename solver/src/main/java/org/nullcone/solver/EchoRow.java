package org.nullcone.solver;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** An extremum of the central field: a row of the table {@code echoes}. */
public record EchoRow(
        @Column("Number of the extremum, from 0") int index,
        @Column("Proper time at the centre") double u,
        @Column("Φ at the centre") double phiCentre,

        @Column("Accumulation time u* from the last three extrema, if their intervals shrink") @Nullable
        Double uStar,

        @Column("Δ = 2 ln(ratio of the last two intervals), if they shrink") @Nullable
        Double delta)
        implements Serializable {}
