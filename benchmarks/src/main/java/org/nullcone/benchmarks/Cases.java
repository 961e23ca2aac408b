package org.nullcone.benchmarks;

import org.nullcone.solver.RunSettings;
import org.nullcone.solver.Setting;

/** The runs that are measured. */
final class Cases {
    private Cases() {}

    static RunSettings.Builder arcsine(double b) {
        return RunSettings.builder().set(Setting.B, b);
    }

    /** Reads "b tolerance". */
    static RunSettings named(String name) {
        int space = name.indexOf(' ');
        return arcsine(Double.parseDouble(name.substring(0, space)))
                .set(Setting.TOLERANCE, Double.parseDouble(name.substring(space + 1)))
                .build();
    }
}
