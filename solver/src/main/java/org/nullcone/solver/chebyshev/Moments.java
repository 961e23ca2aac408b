package org.nullcone.solver.chebyshev;

import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;

/**
 * Builds the matrices of f ↦ ∫₀¹ w(t) f(ts) dt. Clenshaw–Curtis quadrature of two degrees more than f is exact for
 * a quadratic weight w.
 */
final class Moments {
    private final Nodes nodes;
    private final Nodes abscissae;
    private final double[] weights;

    Moments(Nodes nodes) {
        this.nodes = nodes;
        int m = nodes.degree() + 2;
        abscissae = new Nodes(m);
        weights = new double[m + 1];
        for (int j = 0; j <= m; j++) {
            double sum = 0;
            for (int k = m / 2; k > 0; k--) {
                sum += (2 * k == m ? 1 : 2) * StrictMath.cos(2 * Math.PI * (k * j % m) / m) / (4 * k * k - 1);
            }
            weights[j] = (j == 0 || j == m ? 0.5 : 1) * (1 - sum) / m;
        }
    }

    DMatrixRMaj of(DoubleUnaryOperator weight) {
        int size = nodes.degree() + 1;
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < weights.length; k++) {
                double t = abscissae.at(k);
                double factor = weights[k] * weight.applyAsDouble(t);
                double[] cardinals = nodes.cardinals(t * nodes.at(i));
                for (int j = 0; j < size; j++) {
                    matrix.data[i * size + j] += factor * cardinals[j];
                }
            }
        }
        return matrix;
    }
}
