package org.nullcone.solver.evolution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nullcone.solver.EchoRow;
import org.nullcone.solver.Family;
import org.nullcone.solver.RunResult;
import org.nullcone.solver.Runs;
import org.nullcone.solver.SeriesRow;
import org.nullcone.solver.Setting;

class DiagnosticsTest {
    private static List<Double> times(double step, int count) {
        return IntStream.rangeClosed(0, count).mapToObj(i -> i * step).toList();
    }

    /** In flat space the centre sees θ = ∂(λΦ)/∂λ of the first cone at λ = u/2, and c = −λΦ there. */
    @ParameterizedTest
    @ValueSource(doubles = {3, 500})
    void aWeakPulseIsTheFlatWave(double centre) {
        double b = 1e-12;
        RunResult result = Runs.run(Runs.of(Family.GAUSSIAN, 1, b).set(Setting.CENTRE, centre));
        double allowed = 1e-8 * b * centre;
        for (SeriesRow row : result.series()) {
            double lambda = row.u() / 2;
            double phi = b * Math.exp(-(lambda - centre) * (lambda - centre));
            assertEquals(phi * (1 - 2 * lambda * (lambda - centre)), row.phiCentre(), allowed);
            assertEquals(-lambda * phi, row.radiation(), allowed);
            assertEquals(-row.phiCentre() / 2, row.news(), allowed);
        }
        // Only the wave's own two extrema count, however long the centre sits in noise before it.
        assertEquals(2, result.echoes().size());
        assertTrue(result.summary().massBalanceError() < 1e-8);
    }

    /** The innermost element holds the pulse while its neighbour is far wider, and must not be widened past it. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-6, 1e-8})
    void aNarrowPulseSurvivesItsArrivalAtTheCentre(double tolerance) {
        RunResult result = Runs.run(Runs.of(Family.GAUSSIAN, 1, 7.377e-5)
                .set(Setting.CENTRE, 7020.0)
                .set(Setting.TOLERANCE, tolerance));
        assertEquals(2, result.echoes().size());
        assertTrue(result.summary().massBalanceError() < tolerance);
    }

    /** The times are those of an independent code. */
    @Test
    void theEchoesOfTheCriticalSolutionAreFound() {
        List<EchoRow> echoes = Runs.run(Runs.arcsine(Runs.B_STAR).set(Setting.TOLERANCE, 1e-13))
                .echoes();
        assertEquals(2.62600511027, echoes.get(0).u(), 1e-9);
        assertEquals(3.0120611487, echoes.get(1).u(), 1e-9);
        assertEquals(3.0815981343, echoes.get(2).u(), 1e-9);
        assertEquals(3.0940059883, echoes.get(3).u(), 1e-9);
        assertNull(echoes.get(1).delta());
        assertEquals(Runs.DELTA, echoes.get(4).delta(), 1e-3);
        assertEquals(3.096704, echoes.get(4).uStar(), 1e-6);
    }

    @Test
    void samplingLeavesTheEvolutionAlone() {
        RunResult plain = Runs.run(Runs.arcsine(0.95));
        RunResult sampled = Runs.run(Runs.arcsine(0.95)
                .set(Setting.SAMPLE_TIMES, times(0.1, 24))
                .set(Setting.PROFILE_TIMES, List.of(1.0, 2.2)));
        assertTrue(sampled.series().containsAll(plain.series()));
        assertEquals(plain.summary().uSingularity(), sampled.summary().uSingularity());
        times(0.1, 24)
                .forEach(u -> assertEquals(u < 2.0287, Runs.seriesAt(sampled, u).h() != null));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.94, 0.9472})
    void theSeriesIsSmoothAndThePeaksTopIt(double b) {
        RunResult plain = Runs.run(Runs.arcsine(b));
        List<SeriesRow> rows = plain.series();
        List<Double> middles = IntStream.range(1, rows.size())
                .mapToObj(i -> (rows.get(i - 1).u() + rows.get(i).u()) / 2)
                .toList();
        RunResult sampled = Runs.run(Runs.arcsine(b).set(Setting.SAMPLE_TIMES, middles));
        double amplitude = Math.abs(rows.get(0).phiCentre());
        for (int i = 1; i < rows.size(); i++) {
            SeriesRow middle = Runs.seriesAt(sampled, middles.get(i - 1));
            assertEquals(
                    (rows.get(i - 1).phiCentre() + rows.get(i).phiCentre()) / 2, middle.phiCentre(), 0.01 * amplitude);
            assertEquals((rows.get(i - 1).h() + rows.get(i).h()) / 2, middle.h(), 0.005);
        }

        RunResult dense = Runs.run(Runs.arcsine(b).set(Setting.SAMPLE_TIMES, times(5e-4, 6300)));
        double sampledPeak = dense.series().stream()
                .mapToDouble(SeriesRow::maxCompactness)
                .max()
                .orElseThrow();
        assertTrue(plain.summary().maxCompactness() >= sampledPeak);
        assertEquals(sampledPeak, plain.summary().maxCompactness(), 1e-4);
    }

    @Test
    void bondiTimeAndNewsAreWhatTheirNamesSay() {
        double du = 1e-4;
        RunResult result = Runs.run(Runs.arcsine(0.95).set(Setting.SAMPLE_TIMES, List.of(1.5 - du, 1.5, 1.5 + du)));
        SeriesRow before = Runs.seriesAt(result, 1.5 - du);
        SeriesRow now = Runs.seriesAt(result, 1.5);
        SeriesRow after = Runs.seriesAt(result, 1.5 + du);
        double interval = after.bondiTime() - before.bondiTime();
        assertEquals(now.h(), 2 * du / interval, 1e-7);
        assertEquals(now.news(), (after.radiation() - before.radiation()) / interval, 1e-7);
    }

    @Test
    void aLongRunHasABoundedSeries() {
        RunResult result = Runs.run(Runs.arcsine(0).set(Setting.U_END, 1e140));
        assertEquals(1e140, result.summary().uFinal());
        assertTrue(result.series().size() <= 2002);
    }
}
