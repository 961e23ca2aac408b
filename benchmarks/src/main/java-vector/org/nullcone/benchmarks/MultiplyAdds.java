package org.nullcone.benchmarks;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Fused multiply-adds on the widest registers, without a load: all that a core can do. */
final class MultiplyAdds {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    /** Eight sums hide a latency of four cycles on each of two units. */
    private static final int SUMS = 8;

    private MultiplyAdds() {}

    /** Does {@code count} scalar multiply-adds, on at least 72 values, and leaves a result in {@code out}. */
    static void run(double[] values, int count, double[] out) {
        DoubleVector factor = DoubleVector.fromArray(SPECIES, values, 64);
        DoubleVector a = DoubleVector.fromArray(SPECIES, values, 0);
        DoubleVector b = DoubleVector.fromArray(SPECIES, values, 8);
        DoubleVector c = DoubleVector.fromArray(SPECIES, values, 16);
        DoubleVector d = DoubleVector.fromArray(SPECIES, values, 24);
        DoubleVector e = DoubleVector.fromArray(SPECIES, values, 32);
        DoubleVector f = DoubleVector.fromArray(SPECIES, values, 40);
        DoubleVector g = DoubleVector.fromArray(SPECIES, values, 48);
        DoubleVector h = DoubleVector.fromArray(SPECIES, values, 56);
        for (int i = count / (SUMS * SPECIES.length()); i > 0; i--) {
            a = factor.fma(factor, a);
            b = factor.fma(factor, b);
            c = factor.fma(factor, c);
            d = factor.fma(factor, d);
            e = factor.fma(factor, e);
            f = factor.fma(factor, f);
            g = factor.fma(factor, g);
            h = factor.fma(factor, h);
        }
        a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).intoArray(out, 0);
    }
}
