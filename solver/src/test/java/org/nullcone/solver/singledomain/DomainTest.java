package org.nullcone.solver.singledomain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.nullcone.solver.singledomain.Runs.adaptive;
import static org.nullcone.solver.singledomain.Runs.assertNear;
import static org.nullcone.solver.singledomain.Runs.interior;
import static org.nullcone.solver.singledomain.Runs.run;
import static org.nullcone.solver.singledomain.Runs.singleDomain;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.nullcone.solver.Family;
import org.nullcone.solver.HorizonRow;
import org.nullcone.solver.Integrator;
import org.nullcone.solver.Outcome;
import org.nullcone.solver.RunResult;
import org.nullcone.solver.RunSummary;
import org.nullcone.solver.SeriesRow;
import org.nullcone.solver.Setting;

/** The method across the event horizon, and inside it. */
class DomainTest {
    private static HorizonRow horizonAt(RunResult result, double u) {
        return result.horizon().stream().filter(row -> row.u() == u).findFirst().orElseThrow();
    }

    @Test
    void followsTheApparentHorizonToTheSingularity() {
        RunResult result = run(interior(64).set(Setting.SAMPLE_TIMES, List.of(0.335, 0.67)));
        assertEquals(Outcome.COLLAPSED, result.summary().outcome());
        assertNull(result.summary().uEventHorizon());
        assertEquals(2.5 * (Math.sqrt(2) - 1), horizonAt(result, 0).lambdaAh(), 1e-12);
        assertEquals(0.3396157119153, horizonAt(result, 0.335).lambdaAh(), 1e-6);
        assertEquals(0.04780203249784, horizonAt(result, 0.67).lambdaAh(), 1e-6);
        assertEquals(0.02035884590916, horizonAt(result, 0.67).massAh(), 1e-6);
        assertNear(0.7399863580289, result.summary().uSingularity(), 3e-6);
        for (HorizonRow row : result.horizon()) {
            SeriesRow cone = result.series().stream()
                    .filter(other -> other.u() == row.u())
                    .findFirst()
                    .orElseThrow();
            assertNear(row.lambdaAh() / 2, cone.gridParameter(), 0.01 * row.lambdaAh());
        }
    }

    @Test
    void theTwoMethodsAgreeInsideOnAnyFamily() {
        RunResult single =
                run(singleDomain(2, 96).set(Setting.FAMILY, Family.GAUSSIAN).set(Setting.U_END, 1.0));
        RunResult other = run(adaptive(2).set(Setting.FAMILY, Family.GAUSSIAN).set(Setting.U_END, 1.0));
        assertEquals(horizonAt(other, 1).lambdaAh(), horizonAt(single, 1).lambdaAh(), 1e-6);
    }

    private static double horizonError(int n) {
        RunResult result =
                run(interior(n).set(Setting.INTEGRATOR, Integrator.SSPRK2).set(Setting.U_END, 0.67));
        return horizonAt(result, 0.67).lambdaAh() - 0.04780203249784;
    }

    /** The default step falls like 1/n². */
    @Test
    void doublingTheDegreeDividesTheErrorOfTheHorizonBySixteen() {
        assertEquals(16, horizonError(50) / horizonError(100), 0.5);
    }

    @Test
    void crossesTheEventHorizon() {
        RunSummary summary = run(singleDomain(0.95, 64)).summary();
        RunSummary other = run(adaptive(0.95)).summary();
        assertEquals(Outcome.COLLAPSED, summary.outcome());
        assertNull(summary.message());
        assertNear(2.028696559, summary.uEventHorizon(), 1e-4);
        assertNear(other.uEventHorizon(), summary.uEventHorizon(), 1e-4);
        assertNear(other.finalBondiMass(), summary.finalBondiMass(), 1e-3);
        assertNear(2.476913342674, summary.uSingularity(), 5e-4);
        assertNull(summary.blackHoleMass());
    }

    /** A straight line through H and its rate at the switch of maps would give 0.117. */
    @Test
    void timesAnEventHorizonTowardsWhichHIsFarFromLinear() {
        RunResult result = run(singleDomain(0.99, 64).set(Setting.U_END, 0.3));
        assertNear(0.1024025299622, result.summary().uEventHorizon(), 1e-4);
        assertEquals(3.906339735725, horizonAt(result, 0.3).lambdaAh(), 1e-4);
    }

    @Test
    void startsJustBeforeTheEventHorizon() {
        RunSummary summary =
                run(singleDomain(0.999, 64).set(Setting.U_END, 0.5)).summary();
        assertEquals(Outcome.COLLAPSED, summary.outcome());
        assertNear(run(adaptive(0.999)).summary().uEventHorizon(), summary.uEventHorizon(), 5e-4);
        assertNull(summary.initialBondiMass());
    }

    @Test
    void startsOnTheEventHorizon() {
        RunSummary summary = run(singleDomain(1, 64)).summary();
        assertEquals(Outcome.COLLAPSED, summary.outcome());
        assertEquals(0.0, summary.uEventHorizon());
        assertNear(1.0, summary.initialBondiMass(), 1e-9);
        assertNear(1.0, summary.blackHoleMass(), 1e-9);
        assertNear(run(adaptive(1)).summary().uSingularity(), summary.uSingularity(), 1e-5);
    }

    @Test
    void theDefaultStepIsStableAllTheWayWithEitherSchemeAndWithoutTheFilter() {
        for (Integrator integrator : Integrator.values()) {
            RunSummary summary = run(singleDomain(0.95, 48)
                            .set(Setting.INTEGRATOR, integrator)
                            .set(Setting.FILTER, false))
                    .summary();
            assertNear(2.476913342674, summary.uSingularity(), 2e-3);
        }
    }
}
