package org.nullcone.solver;

/** The numerical method. Both solve the same hierarchy and give the same diagnostics. */
public enum Method implements Labelled {
    /** Chebyshev elements whose edges ride ingoing light rays, refined to a tolerance. */
    ADAPTIVE,
    /** One Chebyshev domain and a fixed time step, as in Mädler et al. */
    SINGLE_DOMAIN
}
