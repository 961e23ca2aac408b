package org.nullcone.solver.critical;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.nullcone.solver.Column;
import org.nullcone.solver.Outcome;

/** A run beside the threshold: a row of the table {@code scaling}. */
public record ScalingRow(
        @Column("Id of the search") String searchId,
        @Column("Id of the run in `runs`") String runId,
        @Column("Strength of the initial data") double b,
        @Column("b − b*") double distance,
        @Column("Outcome of the run") Outcome outcome,

        @Column("Mass of the hole, if the run collapsed") @Nullable
        Double blackHoleMass,

        @Column("Peak curvature at the centre, if the run dispersed") @Nullable
        Double maxRicciCentre,

        @Column("The fitted power law with its wiggle, for whichever of the two applies") @Nullable
        Double fit)
        implements Serializable {}
