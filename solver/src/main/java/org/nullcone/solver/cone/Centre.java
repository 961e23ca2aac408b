package org.nullcone.solver.cone;

/**
 * The field on the central world line.
 *
 * @param u the proper time
 * @param field Φ
 * @param rate dΦ/du, whose square is minus the Ricci scalar
 * @param acceleration d²Φ/du²
 */
public record Centre(double u, double field, double rate, double acceleration) {
    /** Returns the vertex of a cone. */
    public static Centre of(Cone cone) {
        return new Centre(cone.u(), cone.centralField(), cone.centralRate(), cone.centralAcceleration());
    }
}
