package org.nullcone.solver;

/** The shape of the scalar field Φ on the first light cone. */
public enum Family implements Labelled {
    /** Φ = √12 [asin(bλ/(a + λ)) − asin b], the data of Mädler et al. For b > 1 the constant is dropped. */
    ARCSINE,
    /** Φ = b/(1 + (λ/a)²). */
    LORENTZIAN,
    /** Φ = b exp(−(λ/a − centre)²). */
    GAUSSIAN,
    /** The user's own expression, in λ or in the areal radius. */
    FORMULA
}
