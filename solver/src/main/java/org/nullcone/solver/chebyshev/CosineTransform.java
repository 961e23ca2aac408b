package org.nullcone.solver.chebyshev;

/**
 * The cosine transform of type I, out[k] = factor · Σ″ f[j] cos(πjk/n), whose first and last terms are halved.
 *
 * <p>The even extension of f has 2n real values, which make one complex transform of length n. The known trick that
 * halves the length again ends in a running sum, and loses digits that the derivative at the centre needs.
 */
final class CosineTransform {
    private final int n;
    private final Fourier fourier;
    private final double[] sines;
    private final double[] cosines;
    private final double[] z;

    CosineTransform(int n) {
        this.n = n;
        fourier = Fourier.ofLength(n);
        sines = new double[n / 2 + 1];
        cosines = new double[n / 2 + 1];
        z = new double[2 * n];
        for (int k = 0; k <= n / 2; k++) {
            sines[k] = StrictMath.sin(Math.PI * k / n);
            cosines[k] = StrictMath.sin(Math.PI * (n - 2 * k) / (2 * n));
        }
    }

    /** Transforms n + 1 values. The two arrays may be the same. */
    void apply(double[] f, double factor, double[] out) {
        System.arraycopy(f, 0, z, 0, n + 1);
        for (int j = 1; j < n; j++) {
            z[2 * n - j] = f[j];
        }
        fourier.transform(z);
        double quarter = factor / 4;
        for (int k = 0; k <= n / 2; k++) {
            int mirror = k == 0 ? 0 : n - k;
            double even = z[2 * k] + z[2 * mirror];
            double odd = cosines[k] * (z[2 * k + 1] + z[2 * mirror + 1]) - sines[k] * (z[2 * k] - z[2 * mirror]);
            out[k] = quarter * (even + odd);
            out[n - k] = quarter * (even - odd);
        }
    }
}
