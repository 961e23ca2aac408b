package org.nullcone.solver.convergence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nullcone.solver.convergence.StudyTest.run;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nullcone.solver.Outcome;
import org.nullcone.solver.RunResult;
import org.nullcone.solver.RunSettings;
import org.nullcone.solver.RunSummary;

/** Made-up results whose errors are known. */
class ConvergenceTest {
    private static RunResult result(RunSettings settings, Outcome outcome, double mass) {
        RunSummary summary =
                new RunSummary(outcome, null, 1.0, mass, null, null, null, null, null, null, null, 10, 30, 0, "1");
        return new RunResult(settings, summary, List.of(), List.of(), List.of(), List.of());
    }

    private static RunResult withError(int n, double step) {
        return result(run(n, step), Outcome.DISPERSED, 1 + Math.exp(-n / 2.0) + step * step * step);
    }

    @Test
    void addsTheErrorsOfBothParametersOfAGrid() {
        List<RunResult> grid = new ArrayList<>();
        for (int n : new int[] {8, 16, 24, 32}) {
            for (double step : new double[] {0.1, 0.01, 0.001}) {
                grid.add(withError(n, step));
            }
        }
        List<ConvergenceRow> rows = Convergence.analyse(grid);
        assertEquals(2 * grid.size(), rows.size());
        assertTrue(rows.stream().allMatch(row -> row.totalError() >= row.best() - 1));
        // Along the coarse edges of the grid, one parameter's error alone would not do.
        assertTrue(rows.stream().anyMatch(row -> row.error() < (row.best() - 1) / 100));
    }

    @Test
    void claimsNoTotalErrorWhileAParameterIsUnvaried() {
        ConvergenceRow row = Convergence.analyse(List.of(withError(8, 0.4), withError(8, 0.2), withError(8, 0.1)))
                .get(0);
        assertEquals(3, row.order(), 1e-9);
        assertEquals(2e-3, row.error(), 1e-9);
        assertNull(row.totalError());
    }

    @Test
    void claimsNoTotalErrorIfTheDefaultStepDidNotFallWithTheDegree() {
        assertNull(Convergence.analyse(List.of(withError(8, 0), withError(16, 0), withError(32, 0)))
                .get(0)
                .totalError());
    }

    @Test
    void warnsOfDifferentVerdictsAndComparesOnlyThoseOfTheFinest() {
        List<ConvergenceRow> rows = Convergence.analyse(List.of(
                result(run(8, 0), Outcome.COLLAPSED, 5),
                result(run(16, 0), Outcome.DISPERSED, 1.1),
                result(run(32, 0), Outcome.DISPERSED, 1),
                result(run(64, 0), Outcome.UNRESOLVED, 7)));
        assertEquals(
                "The verdicts disagree: collapsed at 8, dispersed at 16, dispersed at 32, unresolved at 64.",
                rows.get(0).warning());
        assertEquals(
                List.of(1.1, 1.0),
                rows.stream().skip(1).map(ConvergenceRow::value).toList());
    }

    @Test
    void warnsOfARunThatABudgetCutShort() {
        List<ConvergenceRow> rows = Convergence.analyse(
                List.of(result(run(8, 0), Outcome.DISPERSED, 1), result(run(16, 0), Outcome.UNDECIDED, 1)));
        assertEquals(1, rows.size());
        assertTrue(rows.get(0).warning().startsWith("Not every run came to its end"));
    }
}
