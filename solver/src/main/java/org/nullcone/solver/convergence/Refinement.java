package org.nullcone.solver.convergence;

import org.nullcone.solver.Labelled;
import org.nullcone.solver.RunSettings;
import org.nullcone.solver.Setting;

/** What a study refines. */
public enum Refinement implements Labelled {
    /** The degree, and with it the default time step of a single domain. */
    N,
    /** The tolerance of the adaptive method. */
    TOLERANCE,
    /** The time step of a single domain. */
    TIME_STEP,
    /** Both at once, as a points file can list them. */
    N_AND_TOLERANCE,
    /** Both at once, as a points file can list them. */
    N_AND_TIME_STEP;

    /** Returns the setting that measures the resolution. */
    public Setting<? extends Number> setting() {
        return switch (this) {
            case N -> Setting.N;
            case TOLERANCE, N_AND_TOLERANCE -> Setting.TOLERANCE;
            case TIME_STEP, N_AND_TIME_STEP -> Setting.TIME_STEP;
        };
    }

    double resolution(RunSettings run) {
        return run.get(setting()).doubleValue();
    }

    /** Returns −ln h, where h is the resolution as a small parameter: a power law is exp(−order × fineness). */
    double fineness(double resolution) {
        return this == N ? StrictMath.log(resolution) : -StrictMath.log(resolution);
    }
}
