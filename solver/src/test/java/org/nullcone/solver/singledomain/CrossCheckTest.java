package org.nullcone.solver.singledomain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.nullcone.solver.singledomain.Runs.assertSays;
import static org.nullcone.solver.singledomain.Runs.run;
import static org.nullcone.solver.singledomain.Runs.singleDomain;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.nullcone.solver.Outcome;
import org.nullcone.solver.RunResult;
import org.nullcone.solver.RunSummary;
import org.nullcone.solver.Setting;

/** A verdict is right or withheld. */
class CrossCheckTest {
    private static final double THRESHOLD = 0.947201761931477;

    /** A fine grid at the centre gets a longer step than its default, which saves time and adds to the errors. */
    private static RunSummary near(double offset, int n, double gridScale) {
        return run(singleDomain(THRESHOLD + offset, n)
                        .set(Setting.GRID_SCALE, gridScale)
                        .set(Setting.TIME_STEP, 4.0 / (n * n) * Math.max(gridScale, 0.4)))
                .summary();
    }

    private static void assertRightOrUnresolved(double offset, RunSummary summary) {
        if (summary.outcome() == Outcome.UNRESOLVED) {
            assertSays(summary, "u = ");
            assertNull(summary.uEventHorizon());
        } else {
            assertEquals(offset > 0 ? Outcome.COLLAPSED : Outcome.DISPERSED, summary.outcome(), "b* + " + offset);
        }
    }

    @Test
    void noVerdictNearTheThresholdIsWrong() {
        for (int n : new int[] {16, 32, 48}) {
            for (double gridScale : new double[] {1, 0.2}) {
                for (int digits = 3; digits <= 9; digits++) {
                    double offset = Math.pow(10, -digits);
                    assertRightOrUnresolved(offset, near(offset, n, gridScale));
                    assertRightOrUnresolved(-offset, near(-offset, n, gridScale));
                }
            }
        }
    }

    @Test
    void theDefaultDegreeDecidesAThousandthFromTheThreshold() {
        assertEquals(
                Outcome.COLLAPSED,
                run(singleDomain(THRESHOLD + 1e-3, 64)).summary().outcome());
        assertEquals(
                Outcome.DISPERSED,
                run(singleDomain(THRESHOLD - 1e-3, 64)).summary().outcome());
    }

    /** These data disperse, but the errors of this grid make a smooth solution with a trapped sphere. */
    @Test
    void aCollapseThatErrorsCauseIsWithheld() {
        RunResult result = run(
                singleDomain(THRESHOLD - 1e-8, 32).set(Setting.GRID_SCALE, 0.15).set(Setting.FILTER, false));
        assertEquals(Outcome.UNRESOLVED, result.summary().outcome());
        assertSays(result.summary(), "after u = 3.", "seems to collapse", "raise n");
        assertEquals(List.of(), result.horizon());
    }
}
