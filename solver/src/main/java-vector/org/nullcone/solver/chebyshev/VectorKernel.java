package org.nullcone.solver.chebyshev;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API, with the sums in registers. It has a source folder of its own because the compiler
 * warns of every use of an incubating module, and elsewhere warnings are errors.
 */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    VectorKernel() {
        if (LANES < 2 || LANES > 8) {
            throw new UnsupportedOperationException("The kernel needs vectors of 2, 4 or 8 doubles.");
        }
    }

    @Override
    public void multiply(double[] a, int rows, int columns, double[] x, double[] y) {
        int i = 0;
        for (; i + 3 * LANES <= rows; i += 3 * LANES) {
            threeVectors(a, i, rows, columns, x, y);
        }
        for (; i < rows; i += LANES) {
            oneVector(a, i, rows, columns, x, y);
        }
    }

    private static void threeVectors(double[] a, int i, int rows, int columns, double[] x, double[] y) {
        DoubleVector even0 = DoubleVector.zero(SPECIES);
        DoubleVector even1 = even0;
        DoubleVector even2 = even0;
        DoubleVector odd0 = even0;
        DoubleVector odd1 = even0;
        DoubleVector odd2 = even0;
        int at = i;
        for (int j = 0; j + 1 < columns; j += 2, at += 2 * rows) {
            DoubleVector even = DoubleVector.broadcast(SPECIES, x[j]);
            DoubleVector odd = DoubleVector.broadcast(SPECIES, x[j + 1]);
            even0 = even0.add(load(a, at).mul(even));
            even1 = even1.add(load(a, at + LANES).mul(even));
            even2 = even2.add(load(a, at + 2 * LANES).mul(even));
            odd0 = odd0.add(load(a, at + rows).mul(odd));
            odd1 = odd1.add(load(a, at + rows + LANES).mul(odd));
            odd2 = odd2.add(load(a, at + rows + 2 * LANES).mul(odd));
        }
        if (columns % 2 == 1) {
            DoubleVector last = DoubleVector.broadcast(SPECIES, x[columns - 1]);
            even0.add(load(a, at).mul(last)).add(odd0).intoArray(y, i);
            even1.add(load(a, at + LANES).mul(last)).add(odd1).intoArray(y, i + LANES);
            even2.add(load(a, at + 2 * LANES).mul(last)).add(odd2).intoArray(y, i + 2 * LANES);
        } else {
            even0.add(odd0).intoArray(y, i);
            even1.add(odd1).intoArray(y, i + LANES);
            even2.add(odd2).intoArray(y, i + 2 * LANES);
        }
    }

    private static void oneVector(double[] a, int i, int rows, int columns, double[] x, double[] y) {
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = even;
        int at = i;
        for (int j = 0; j + 1 < columns; j += 2, at += 2 * rows) {
            even = even.add(load(a, at).mul(x[j]));
            odd = odd.add(load(a, at + rows).mul(x[j + 1]));
        }
        if (columns % 2 == 1) {
            even.add(load(a, at).mul(x[columns - 1])).add(odd).intoArray(y, i);
        } else {
            even.add(odd).intoArray(y, i);
        }
    }

    private static DoubleVector load(double[] a, int at) {
        return DoubleVector.fromArray(SPECIES, a, at);
    }
}
