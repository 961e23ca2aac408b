package org.nullcone.solver.critical;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class WiggleFitTest {
    private static WiggleFit fit(DoubleUnaryOperator law) {
        double[] x = IntStream.range(0, 48).mapToDouble(i -> -27 + 0.39 * i).toArray();
        return WiggleFit.of(x, Arrays.stream(x).map(law).toArray());
    }

    @Property(seed = "8", tries = 20)
    void itRecoversAnySlopeAndPeriod(
            @ForAll @DoubleRange(min = -2, max = 2) double slope,
            @ForAll @DoubleRange(min = 3, max = 7) double period) {
        double omega = 2 * Math.PI / period;
        WiggleFit fit = fit(x -> 1 + slope * x + 0.3 * Math.sin(omega * x + 1) + 0.05 * Math.cos(2 * omega * x));
        assertEquals(slope, fit.slope().value(), 1e-7);
        assertEquals(period, fit.period(), 1e-5);
    }

    @Property(seed = "9", tries = 20)
    void theErrorCoversACorrectionToTheLaw(@ForAll @DoubleRange(min = 0, max = 6) double phase) {
        Estimate slope = fit(x -> 0.5 * x + 0.3 * Math.sin(1.3 * x + phase) + Math.exp(x / 2))
                .slope();
        assertTrue(Math.abs(slope.value() - 0.5) <= slope.error());
        assertTrue(slope.error() < 10 * Math.abs(slope.value() - 0.5));
    }
}
