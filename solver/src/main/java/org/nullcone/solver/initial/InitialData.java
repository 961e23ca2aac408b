package org.nullcone.solver.initial;

import org.nullcone.solver.InvalidSettingException;
import org.nullcone.solver.RunSettings;
import org.nullcone.solver.Setting;
import org.nullcone.solver.initial.formula.Formula;

/**
 * The scalar field on the first cone, as a function of the affine parameter λ ≥ 0.
 *
 * <p>Data inside a black hole end at a caustic. Beyond it the functions may return NaN.
 */
public interface InitialData {
    /** Returns Φ at a finite λ, in the gauge where it vanishes at infinity. */
    double phi(double lambda);

    /** Returns ∂Φ/∂λ at a finite λ. It must keep its relative accuracy far out, where it falls like 1/λ². */
    double slope(double lambda);

    /**
     * Returns at least one positive λ, in increasing order, such that no feature of the field hides between the
     * nodes of a mesh with these edges. Beyond the last, the field only decays.
     */
    double[] landmarks();

    /**
     * Returns the data that the settings describe.
     *
     * @throws InvalidSettingException if they cannot be evolved
     */
    static InitialData of(RunSettings settings) {
        double a = settings.get(Setting.A);
        double b = settings.get(Setting.B);
        return switch (settings.get(Setting.FAMILY)) {
            case ARCSINE -> new Arcsine(a, b);
            case LORENTZIAN -> new Lorentzian(a, b);
            case GAUSSIAN -> new Gaussian(a, b, settings.get(Setting.CENTRE));
            case FORMULA -> Formula.of(settings.get(Setting.FORMULA), a, b);
        };
    }
}
