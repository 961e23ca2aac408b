package org.nullcone.solver.chebyshev;

import java.util.Arrays;

/**
 * Bluestein's transform of any length. Since 2jk = j² + k² − (k − j)², it is a convolution with a chirp, which
 * transforms of a power of two compute. JTransforms has its own, but from tables that cannot be pinned.
 */
final class ChirpFourier implements Fourier {
    private final int length;
    private final int padded;
    private final Fourier fourier;
    private final double[] chirp;
    private final double[] kernel;
    private final double[] work;

    ChirpFourier(int length) {
        this.length = length;
        padded = 4 * Integer.highestOneBit(length);
        fourier = new PinnedFourier(padded);
        chirp = new double[2 * length];
        kernel = new double[2 * padded];
        work = new double[2 * padded];
        for (int j = 0; j < length; j++) {
            double angle = Math.PI * ((j * j + length) % (2 * length) - length) / length;
            chirp[2 * j] = StrictMath.cos(angle);
            chirp[2 * j + 1] = -StrictMath.sin(angle);
            for (int at : new int[] {j, (padded - j) % padded}) {
                kernel[2 * at] = chirp[2 * j] / padded;
                kernel[2 * at + 1] = -chirp[2 * j + 1] / padded;
            }
        }
        fourier.transform(kernel);
    }

    @Override
    public void transform(double[] z) {
        for (int j = 0; j < length; j++) {
            multiply(z, j, chirp, work, j);
        }
        Arrays.fill(work, 2 * length, 2 * padded, 0);
        fourier.transform(work);
        for (int k = 0; k < padded; k++) {
            multiply(work, k, kernel, work, k);
        }
        // A second forward transform is the inverse one, read backwards.
        fourier.transform(work);
        for (int k = 0; k < length; k++) {
            multiply(work, (padded - k) % padded, chirp, z, k);
        }
    }

    /** Sets the complex number out[k] to a[j] · b[k]. */
    private static void multiply(double[] a, int j, double[] b, double[] out, int k) {
        double real = a[2 * j];
        double imaginary = a[2 * j + 1];
        out[2 * k] = real * b[2 * k] - imaginary * b[2 * k + 1];
        out[2 * k + 1] = real * b[2 * k + 1] + imaginary * b[2 * k];
    }
}
