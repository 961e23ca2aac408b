package org.nullcone.solver.cone;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Finds the root of a function that is known to change sign in an interval. */
public final class Roots {
    private Roots() {}

    /**
     * Returns the root to the given absolute accuracy. The values at the ends are passed in, because the caller has
     * them and because computing them again by another route might round to the other side of zero.
     */
    public static double between(
            DoubleUnaryOperator f, double low, double atLow, double high, double atHigh, double accuracy) {
        if (atLow == 0 || atHigh == 0) {
            return atLow == 0 ? low : high;
        }
        double secant = Math.min(high, low + (high - low) * (atLow / (atLow - atHigh)));
        return new BrentSolver(0x1p-53, accuracy, 0)
                .findRoot(x -> x == low ? atLow : x == high ? atHigh : f.applyAsDouble(x), low, secant, high);
    }
}
