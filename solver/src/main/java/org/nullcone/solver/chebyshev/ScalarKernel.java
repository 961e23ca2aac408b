package org.nullcone.solver.chebyshev;

/** The kernel in plain Java: four rows at a time, with the sums in registers. */
final class ScalarKernel implements Kernel {
    @Override
    public void multiply(double[] a, int rows, int columns, double[] x, double[] y) {
        for (int i = 0; i < rows; i += 4) {
            double even0 = 0;
            double even1 = 0;
            double even2 = 0;
            double even3 = 0;
            double odd0 = 0;
            double odd1 = 0;
            double odd2 = 0;
            double odd3 = 0;
            for (int j = 0, at = i; j < columns; j += 2, at += 2 * rows) {
                double factor = x[j];
                even0 += a[at] * factor;
                even1 += a[at + 1] * factor;
                even2 += a[at + 2] * factor;
                even3 += a[at + 3] * factor;
                if (j + 1 < columns) {
                    factor = x[j + 1];
                    odd0 += a[at + rows] * factor;
                    odd1 += a[at + rows + 1] * factor;
                    odd2 += a[at + rows + 2] * factor;
                    odd3 += a[at + rows + 3] * factor;
                }
            }
            y[i] = even0 + odd0;
            y[i + 1] = even1 + odd1;
            y[i + 2] = even2 + odd2;
            y[i + 3] = even3 + odd3;
        }
    }
}
