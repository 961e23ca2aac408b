package org.nullcone.solver.critical;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.nullcone.solver.Column;

/** What a search found: with its settings, a row of the table {@code critical}. */
public record CriticalRow(
        @Column("Id of the search; depends on its settings alone")
        String searchId,

        @Column("Lower end of the bracket that was given") double bFrom,
        @Column("Upper end of the bracket that was given") double bTo,
        @Column("Width asked for") @Nullable Double width,
        @Column("Scaling runs asked for on each side") int scalingRuns,
        @Column("Half echoes asked for") int halfEchoes,
        @Column("Lower end of the final bracket") @Nullable Double bLow,
        @Column("Upper end of the final bracket") @Nullable Double bHigh,

        @Column("The threshold b*: the middle of that bracket") @Nullable
        Double bStar,

        @Column("Its error, from the bracket and from two finer resolutions") @Nullable
        Double bStarError,

        @Column("Central time at which the echoes accumulate") @Nullable
        Double uStar,

        @Column("Its error") @Nullable Double uStarError,
        @Column("The echoing period Δ") @Nullable Double delta,
        @Column("Its error") @Nullable Double deltaError,

        @Column("The critical exponent γ, from the growing mode on the threshold") @Nullable
        Double gamma,

        @Column("Its error") @Nullable Double gammaError,
        @Column("γ from the masses of the holes") @Nullable Double gammaMass,
        @Column("Its error") @Nullable Double gammaMassError,

        @Column("γ from the peak curvature of dispersing runs") @Nullable
        Double gammaCurvature,

        @Column("Its error") @Nullable Double gammaCurvatureError,

        @Column("Id in `runs` of the whole run at `b_low`") @Nullable
        String runIdLow,

        @Column("Id in `runs` of the whole run at `b_high`") @Nullable
        String runIdHigh,

        @Column("Why a result is missing or falls short; null if all went well") @Nullable
        String message,

        @Column("Version of the solver that made the search")
        String solverVersion)
        implements Serializable {}
