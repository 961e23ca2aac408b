package org.nullcone.solver.stepping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** The problem is a circular Kepler orbit, which is nonlinear and has the solution (cos t, sin t). */
class Dop853Test {
    private static boolean kepler(double[] y, double[] out) {
        double cube = Math.pow(Math.hypot(y[0], y[1]), 3);
        out[0] = y[2];
        out[1] = y[3];
        out[2] = -y[0] / cube;
        out[3] = -y[1] / cube;
        return true;
    }

    private static Dop853 atStart(Ode ode) {
        Dop853 stepper = new Dop853(ode);
        stepper.resize(4);
        System.arraycopy(new double[] {1, 0, 0, 1}, 0, stepper.start(), 0, 4);
        Arrays.fill(stepper.weights(), 1);
        kepler(stepper.start(), stepper.startRate());
        return stepper;
    }

    private static double errorAt(double step, double fraction) {
        Dop853 stepper = atStart(Dop853Test::kepler);
        stepper.attempt(step);
        kepler(stepper.end(), stepper.endRate());
        double[] y = new double[4];
        assertTrue(stepper.interpolate(fraction, 4, y));
        double t = fraction * step;
        return Math.hypot(
                Math.hypot(y[0] - Math.cos(t), y[1] - Math.sin(t)), Math.hypot(y[2] + Math.sin(t), y[3] - Math.cos(t)));
    }

    private static double order(DoubleUnaryOperator error) {
        return Math.log(error.applyAsDouble(0.2) / error.applyAsDouble(0.1)) / Math.log(2);
    }

    @Test
    void theLocalErrorIsOfOrderNine() {
        assertEquals(9, order(step -> errorAt(2 * step, 1)), 0.4);
    }

    @Test
    void theDenseOutputAndTheEstimateAreOfOrderEight() {
        assertEquals(8, order(step -> errorAt(step, 0.37)), 0.4);
        assertEquals(8, order(step -> atStart(Dop853Test::kepler).attempt(step)), 0.4);
    }

    @Test
    void aStageOutsideTheDomainRejectsTheStep() {
        Ode bounded = (y, out) -> kepler(y, out) && y[1] < 0.5;
        assertEquals(Double.POSITIVE_INFINITY, atStart(bounded).attempt(1));
        assertTrue(atStart(bounded).attempt(0.4) < 1e-5);
    }
}
