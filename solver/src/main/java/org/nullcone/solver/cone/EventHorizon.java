package org.nullcone.solver.cone;

/**
 * The last cone that reaches null infinity.
 *
 * @param u its central time
 * @param mass the mass of the hole from its surface gravity, −1/(4 dH/du)
 * @param bondiMass the Bondi mass that remains
 */
public record EventHorizon(double u, double mass, double bondiMass) {
    /** The H at which the mass is defined, and from which the time is extrapolated. */
    public static final double LAST_H = 1e-7;

    /** Extrapolates from a cone close to the horizon, along which H falls linearly. */
    public static EventHorizon justAfter(Cone cone) {
        return new EventHorizon(cone.u() - cone.h() / cone.hRate(), -1 / (4 * cone.hRate()), cone.bondiMass());
    }
}
