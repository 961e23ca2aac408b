package org.nullcone.solver.critical;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.nullcone.solver.Family;
import org.nullcone.solver.Outcome;
import org.nullcone.solver.RunSettings;
import org.nullcone.solver.Runs;
import org.nullcone.solver.Setting;

class CriticalSearchTest {
    private static CriticalResult search(RunSettings.Builder settings, double bEnd, int scalingRuns) {
        CriticalResult result = CriticalSearch.run(
                new Search(settings.set(Setting.TOLERANCE, 1e-9).build(), bEnd, 0, scalingRuns, 8));
        assertNull(result.summary().message());
        assertCovers(Runs.DELTA, 0, result.summary().delta(), result.summary().deltaError(), 2e-5);
        assertCovers(
                Runs.GAMMA, 5e-7, result.summary().gamma(), result.summary().gammaError(), 1e-5);
        return result;
    }

    /** The stated error covers the distance from a value known to some uncertainty, and is itself small. */
    private static void assertCovers(double known, double uncertainty, double value, double error, double largest) {
        assertEquals(known, value, error + uncertainty);
        assertTrue(error < largest, () -> "the stated error is " + error);
    }

    @Test
    void thePapersFamilyGivesTheKnownValues() {
        CriticalResult result = search(Runs.arcsine(0.9), 1, 32);
        CriticalRow row = result.summary();
        assertCovers(Runs.B_STAR, 5e-15, row.bStar(), row.bStarError(), 3e-12);
        assertCovers(3.096704, 5e-7, row.uStar(), row.uStarError(), 1e-8);
        assertCovers(Runs.GAMMA, 5e-7, row.gammaMass(), row.gammaMassError(), 5e-4);
        assertCovers(Runs.GAMMA, 5e-7, row.gammaCurvature(), row.gammaCurvatureError(), 2e-3);
        assertEquals(3.09258768, result.halfEchoes().get(7).amplitude(), 1e-7);
        assertEquals(64, result.scaling().size());
        for (ScalingRow run : result.scaling()) {
            assertEquals(run.distance() > 0 ? Outcome.COLLAPSED : Outcome.DISPERSED, run.outcome());
            assertEquals(1, run.fit() / (run.distance() > 0 ? run.blackHoleMass() : run.maxRicciCentre()), 0.1);
        }
    }

    @Test
    void aBracketMayCollapseAtItsLowerEnd() {
        CriticalRow row = search(Runs.of(Family.LORENTZIAN, 1, -3), -2, 0).summary();
        assertCovers(-2.27316569251272, 2e-14, row.bStar(), row.bStarError(), 3e-11);
        assertNull(row.gammaMass());
    }

    @Test
    void deltaAndGammaAreUniversal() {
        CriticalRow gaussian = search(Runs.of(Family.GAUSSIAN, 1, 0.3), 0.4, 0).summary();
        RunSettings.Builder inR =
                Runs.of(Family.FORMULA, 1, 0.005).set(Setting.FORMULA, "sqrt(8*pi)*b*r^2*exp(-(r-2)^2)");
        CriticalRow formula = search(inR, 0.04, 0).summary();
        assertEquals(gaussian.delta(), formula.delta(), gaussian.deltaError() + formula.deltaError());
    }

    @Test
    void aWideBracketHasAnHonestError() {
        CriticalRow row = CriticalSearch.run(new Search(Runs.arcsine(0.9).build(), 1, 1e-4, 0, 0))
                .summary();
        assertTrue(row.bHigh() - row.bLow() <= 1e-4 && row.bHigh() - row.bLow() > 4e-5);
        assertCovers(Runs.B_STAR, 0, row.bStar(), row.bStarError(), 1e-4);
    }

    @Test
    void aBracketThatDoesNotStraddleGivesNoNumbers() {
        CriticalRow row =
                CriticalSearch.run(Search.upTo(Runs.arcsine(0.5).build(), 0.6)).summary();
        assertTrue(row.message().contains("b = 0.5 is dispersed and b = 0.6 is dispersed"), row.message());
        assertNull(row.bStar());
        assertNull(row.delta());
    }

    /** Keeps its probes, and breaks off when it has a number of them. */
    private static final class Notebook implements Workbench {
        final List<ProbeRow> probes = new ArrayList<>();
        int limit = Integer.MAX_VALUE;

        @Override
        public int cores() {
            return 1;
        }

        @Override
        public List<ProbeRow> recall() {
            return probes;
        }

        @Override
        public void remember(List<ProbeRow> round) {
            probes.addAll(round);
            if (probes.size() >= limit) {
                throw new CancellationException();
            }
        }
    }

    @Test
    void anInterruptedSearchGoesOnWithoutRepeatingAProbe() {
        Search search =
                new Search(Runs.arcsine(0.9).set(Setting.TOLERANCE, 1e-6).build(), 1, 0, 0, 4);
        Notebook whole = new Notebook();
        CriticalResult expected = CriticalSearch.run(search, whole);

        Notebook broken = new Notebook();
        for (int limit : new int[] {15, whole.probes.size() - 20}) {
            broken.limit = limit;
            assertThrows(CancellationException.class, () -> CriticalSearch.run(search, broken));
        }
        broken.limit = Integer.MAX_VALUE;
        assertEquals(expected, CriticalSearch.run(search, broken));
        assertEquals(whole.probes, broken.probes);
        assertEquals(expected, CriticalSearch.run(search));
    }
}
