package org.nullcone.solver;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What became of a run: with its id and settings, a row of the table {@code runs}. */
public record RunSummary(
        @Column("`dispersed`, `collapsed`, `undecided`, `unresolved` or `failed`")
        Outcome outcome,

        @Column("Why the run ended early, and what to change") @Nullable
        String message,

        @Column("Central time of the last cone") @Nullable Double uFinal,

        @Column("Bondi mass of the first cone, if it reaches null infinity") @Nullable
        Double initialBondiMass,

        @Column("Bondi mass of the last cone that reaches null infinity") @Nullable
        Double finalBondiMass,

        @Column("Mass of the hole from its surface gravity, −1/(4 dH/du) at H = 1e-7: the one that scales") @Nullable
        Double blackHoleMass,

        @Column("Central time of the event horizon; null if the data start inside it") @Nullable
        Double uEventHorizon,

        @Column("Central time at which the apparent horizon reaches the centre, extrapolated") @Nullable
        Double uSingularity,

        @Column("Largest absolute value of the Ricci scalar at the centre, up to `u_final`") @Nullable
        Double maxRicciCentre,

        @Column("Largest 2m/r on any cone; 1 once there is an apparent horizon") @Nullable
        Double maxCompactness,

        @Column("Largest defect of the Bondi mass-loss law, relative to the initial mass") @Nullable
        Double massBalanceError,

        @Column("Accepted time steps") long steps,

        @Column("Solutions of the hierarchy, those for diagnostics included")
        long rhsEvaluations,

        @Column("CPU time of the run") double cpuSeconds,
        @Column("Version of the solver that made the run") String solverVersion)
        implements Serializable {}
