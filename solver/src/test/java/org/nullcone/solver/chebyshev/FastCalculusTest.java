package org.nullcone.solver.chebyshev;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FastCalculusTest {
    private static final double EPS = Math.ulp(1.0);

    private static double[] sample(Nodes nodes, DoubleUnaryOperator f) {
        double[] values = nodes.newField();
        for (int j = 0; j <= nodes.degree(); j++) {
            values[j] = f.applyAsDouble(nodes.at(j));
        }
        return values;
    }

    private static void assertClose(Nodes nodes, double[] expected, double[] actual, double tolerance) {
        for (int j = 0; j <= nodes.degree(); j++) {
            assertEquals(expected[j], actual[j], tolerance, "node " + j + " of degree " + nodes.degree());
        }
    }

    /** Random values excite every mode, the highest included. The matrices come from quadrature, not recurrences. */
    @Property(tries = 25, seed = "1")
    void agreesWithTheMatrices(@ForAll @IntRange(min = 3, max = 45) int n, @ForAll long seed) {
        Calculus fast = new FastCalculus(n);
        Calculus dense = DenseCalculus.ofDegree(n);
        Nodes nodes = fast.nodes();
        Random random = new Random(seed);
        double[] f = sample(nodes, s -> random.nextDouble(-1, 1));
        double[] expected = nodes.newField();
        double[] actual = nodes.newField();

        dense.derivative(f, expected);
        fast.derivative(f, actual);
        assertClose(nodes, expected, actual, 50 * n * n * EPS);
        dense.integral(f, expected);
        fast.integral(f, actual);
        assertClose(nodes, expected, actual, 10 * n * EPS);
        dense.doubleIntegral(f, expected);
        fast.doubleIntegral(f, actual);
        assertClose(nodes, expected, actual, 10 * n * EPS);
        dense.doubleAverage(f, expected);
        fast.doubleAverage(f, actual);
        assertClose(nodes, expected, actual, 10 * n * EPS);
        for (int k = 0; k <= 2; k++) {
            dense.average(k, f, expected);
            fast.average(k, f, actual);
            assertClose(nodes, expected, actual, 10 * n * EPS);
        }
    }

    @Test
    void highDegreesLoseNoDigitsInAverages() {
        for (int n : new int[] {799, 800, 4093, 4096}) {
            Calculus fast = new FastCalculus(n);
            Nodes nodes = fast.nodes();
            double[] mean = nodes.newField();
            fast.average(0, sample(nodes, Math::exp), mean);
            assertClose(nodes, sample(nodes, s -> s == 0 ? 1 : Math.expm1(s) / s), mean, 30 * EPS);
        }
    }

    @Property(tries = 20, seed = "2")
    void evaluatesBetweenTheNodes(@ForAll @IntRange(min = 3, max = 60) int n, @ForAll long seed) {
        FastCalculus fast = new FastCalculus(n);
        Nodes nodes = fast.nodes();
        Random random = new Random(seed);
        double[] f = sample(nodes, s -> random.nextDouble(-1, 1));
        double[] coefficients = nodes.newField();
        double[] values = nodes.newField();
        fast.toCoefficients(f, coefficients);
        fast.toValuesAt(coefficients, sample(nodes, s -> 0.9 * s), values);
        assertClose(nodes, sample(nodes, s -> nodes.interpolate(f, 0.9 * s)), values, 10 * n * n * EPS);
    }
}
