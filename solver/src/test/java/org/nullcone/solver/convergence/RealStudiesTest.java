package org.nullcone.solver.convergence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nullcone.solver.Integrator;
import org.nullcone.solver.Method;
import org.nullcone.solver.RunResult;
import org.nullcone.solver.RunSettings;
import org.nullcone.solver.SeriesRow;
import org.nullcone.solver.Setting;
import org.nullcone.solver.Solver;

/** Error estimates of real runs, against closed forms and the values of an independent code. */
class RealStudiesTest {
    private record Truth(String quantity, Double u, double value, double uncertainty) {}

    /** The paper's family with a = 1 and b = 0.95. */
    private static final List<Truth> OUTSIDE = List.of(
            new Truth("initial_bondi_mass", null, 0.95 * 0.95, 0),
            new Truth("h", 0.5, 0.1707845399679, 2e-12),
            new Truth("bondi_mass", 0.5, 0.5167466844637, 5e-12),
            new Truth("phi_centre", 0.5, -3.046800005449, 3e-11),
            new Truth("h", 1.5, 0.2166118863485, 2e-12),
            new Truth("bondi_mass", 1.5, 0.4151591130146, 4e-12),
            new Truth("phi_centre", 1.5, -0.9923430002539, 1e-11));

    /** The paper's family with a = 2.5(√2 − 1) and b = √2. */
    private static final List<Truth> INSIDE = List.of(
            new Truth("lambda_ah", 0.335, 0.3396157119153, 3e-12),
            new Truth("mass_ah", 0.335, 0.1251222483722, 1e-12),
            new Truth("lambda_ah", 0.67, 0.04780203249784, 1e-12),
            new Truth("mass_ah", 0.67, 0.02035884590916, 1e-12));

    private static RunSettings.Builder outside() {
        return RunSettings.builder()
                .set(Setting.B, 0.95)
                .set(Setting.SAMPLE_TIMES, List.of(0.5))
                .set(Setting.U_END, 1.5);
    }

    private static RunSettings.Builder inside() {
        return RunSettings.builder()
                .set(Setting.A, 2.5 * (Math.sqrt(2) - 1))
                .set(Setting.B, Math.sqrt(2))
                .set(Setting.SAMPLE_TIMES, List.of(0.335))
                .set(Setting.U_END, 0.67);
    }

    private static <T> List<RunResult> runs(RunSettings.Builder builder, Setting<T> axis, List<T> values) {
        return values.stream()
                .map(value -> Solver.run(builder.set(axis, value).build()))
                .toList();
    }

    private static List<ConvergenceRow> sequence(List<ConvergenceRow> rows, String quantity, Double u) {
        return rows.stream()
                .filter(row -> row.quantity().equals(quantity) && Objects.equals(row.u(), u))
                .toList();
    }

    /** Checks that every estimate covers the true error, and is small enough to be of use. */
    private static void assertCovered(List<Truth> truths, List<RunResult> runs, double largest) {
        List<ConvergenceRow> rows = Convergence.analyse(runs);
        for (Truth truth : truths) {
            ConvergenceRow row = sequence(rows, truth.quantity(), truth.u()).get(0);
            assertEquals(truth.value(), row.best(), row.totalError() + truth.uncertainty(), row::toString);
            assertTrue(row.totalError() < largest, row::toString);
            assertNull(row.warning(), row::toString);
        }
    }

    @Test
    void estimatesFromTheToleranceCoverTheTrueErrors() {
        for (int n : new int[] {12, 23}) {
            for (List<Double> tolerances : List.of(List.of(1e-5, 1e-6, 1e-7), List.of(1e-6, 1e-8, 1e-10))) {
                double largest = 100 * tolerances.get(1);
                assertCovered(OUTSIDE, runs(outside().set(Setting.N, n), Setting.TOLERANCE, tolerances), largest);
                assertCovered(INSIDE, runs(inside().set(Setting.N, n), Setting.TOLERANCE, tolerances), largest);
            }
        }
    }

    @Test
    void theDegreeOfTheElementsOnlyScattersWithinTheTolerance() {
        List<ConvergenceRow> rows =
                Convergence.analyse(runs(outside().set(Setting.TOLERANCE, 1e-7), Setting.N, List.of(12, 16, 24)));
        ConvergenceRow row = sequence(rows, "bondi_mass", 1.5).get(0);
        assertEquals(Behaviour.WITHIN_TOLERANCE, row.behaviour());
        assertNull(row.totalError());
    }

    /** The paper's test: (1, 0.94) on 21 points, with steps 2^−k/400. */
    @ParameterizedTest
    @CsvSource({"SSPRK2, 2", "SSPRK3, 3"})
    void findsTheOrdersOfTheIntegrators(Integrator integrator, int order) {
        RunSettings.Builder builder = RunSettings.builder()
                .set(Setting.B, 0.94)
                .set(Setting.METHOD, Method.SINGLE_DOMAIN)
                .set(Setting.N, 20)
                .set(Setting.INTEGRATOR, integrator)
                .set(Setting.U_END, 1.0)
                .set(Setting.PROFILE_TIMES, List.of(1.0));
        List<RunResult> runs = runs(builder, Setting.TIME_STEP, List.of(1 / 400.0, 1 / 800.0, 1 / 1600.0, 1 / 3200.0));
        List<ConvergenceRow> rows = Convergence.analyse(runs);
        for (String quantity : List.of("phi_centre", "h", "bondi_mass", "profile_phi")) {
            ConvergenceRow row = sequence(rows, quantity, 1.0).get(1);
            assertEquals(Behaviour.ALGEBRAIC, row.behaviour(), row::toString);
            assertEquals(order, row.order(), 0.03, row::toString);
        }

        // A much shorter step shows the true error of the time stepping.
        List<SeriesRow> limit = Solver.run(builder.set(Setting.TIME_STEP, 1 / 20000.0)
                        .set(Setting.INTEGRATOR, Integrator.SSPRK3)
                        .build())
                .series();
        double truth = limit.get(limit.size() - 1).h();
        ConvergenceRow row = sequence(rows, "h", 1.0).get(0);
        assertEquals(2, row.error() / Math.abs(row.best() - truth), 0.2, row::toString);
        assertEquals(truth, row.extrapolated(), row.error() / 20);
    }

    @Test
    void estimatesFromTheDegreeOfASingleDomainCoverTheTrueErrors() {
        // The first estimate is twice the error of n = 32, which is 1.5e-5.
        for (List<Integer> degrees : List.of(List.of(16, 32, 64), List.of(32, 48, 64))) {
            assertCovered(OUTSIDE, runs(outside().set(Setting.METHOD, Method.SINGLE_DOMAIN), Setting.N, degrees), 1e-4);
        }
        assertCovered(
                INSIDE,
                runs(inside().set(Setting.METHOD, Method.SINGLE_DOMAIN), Setting.N, List.of(64, 96, 128)),
                1e-6);
    }

    @Test
    void aGridInDegreeAndStepCoversTheErrorsOfBoth() {
        RunSettings.Builder builder = outside().set(Setting.METHOD, Method.SINGLE_DOMAIN);
        List<RunResult> grid = Stream.of(24, 32, 48)
                .flatMap(n -> runs(builder.set(Setting.N, n), Setting.TIME_STEP, List.of(4e-3, 2e-3, 1e-3)).stream())
                .toList();
        List<ConvergenceRow> rows = Convergence.analyse(grid);
        for (Truth truth : OUTSIDE) {
            List<ConvergenceRow> compared = sequence(rows, truth.quantity(), truth.u());
            assertEquals(2 * grid.size(), compared.size());
            for (ConvergenceRow row : compared) {
                assertEquals(truth.value(), row.best(), row.totalError() + truth.uncertainty(), row::toString);
            }
        }
    }
}
