package org.nullcone.solver.convergence;

/** The law error ∝ exp(−exponent × x), at any spacing of x. It is a power law if x is the logarithm of a resolution. */
final class Decay {
    private Decay() {}

    /**
     * Returns the exponent for which the differences between levels i, i + 1 and i + 2 have the ratio observed. It is
     * negative if they grow, and NaN if one of them is zero.
     */
    static double exponent(double[] x, double[] differences, int i) {
        double ratio = Math.abs(differences[i] / differences[i + 1]);
        if (!(ratio > 0 && ratio < Double.POSITIVE_INFINITY)) {
            return Double.NaN;
        }
        double first = x[i + 1] - x[i];
        double second = x[i + 2] - x[i + 1];
        double low = -700 / second;
        double high = 700 / first;
        for (int halving = 0; halving < 80; halving++) {
            double middle = (low + high) / 2;
            double predicted = middle == 0
                    ? first / second
                    : -StrictMath.expm1(middle * first) / StrictMath.expm1(-middle * second);
            if (predicted < ratio) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the change still to come after the last level, as the law and the difference i predict it. */
    static double remainder(double[] x, double[] differences, int i, double exponent) {
        double afterNext = differences[i] / StrictMath.expm1(exponent * (x[i + 1] - x[i]));
        return afterNext * StrictMath.exp(-exponent * (x[x.length - 1] - x[i + 1]));
    }
}
