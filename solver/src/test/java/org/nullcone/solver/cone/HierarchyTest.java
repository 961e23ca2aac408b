package org.nullcone.solver.cone;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nullcone.solver.Family;
import org.nullcone.solver.ProfileRow;
import org.nullcone.solver.RunResult;
import org.nullcone.solver.Runs;
import org.nullcone.solver.SeriesRow;
import org.nullcone.solver.Setting;

/** The hierarchy against the closed forms of Mädler et al., with the errata of the method page. */
class HierarchyTest {
    private static RunResult firstCone(double a, double b) {
        return Runs.run(Runs.of(Family.ARCSINE, a, b)
                .set(Setting.TOLERANCE, 1e-14)
                .set(Setting.U_END, 0.0)
                .set(Setting.PROFILE_TIMES, List.of(0.0)));
    }

    /** To 1e-12 of the value, or of the field's natural size where the value is smaller. */
    private static void assertClose(String name, double exact, double actual, double size) {
        assertEquals(exact, actual, 1e-12 * Math.max(size, Math.abs(exact)), name);
    }

    @ParameterizedTest
    @CsvSource({
        "0.8660254037844386, 0.25",
        "1, 0.94",
        "1e-6, 0.5",
        "1e6, 0.95",
        "1.0355339059327378, 1.4142135623730951",
        "1, 3"
    })
    void theFieldsMatchTheClosedForms(double a, double b) {
        List<ProfileRow> rows = firstCone(a, b).profiles();
        assertTrue(rows.size() > 23);
        for (ProfileRow row : rows) {
            double x = row.lambda() / a;
            double d = (1 + (1 - b) * x) * (1 + (1 + b) * x);
            double log = Math.log1p((1 + b) * x) - Math.log1p((1 - b) * x);
            double rLambda = 1 - b * b * x * x * (3 + x) / Math.pow(1 + x, 3);
            double phiU = 2.25 * b * x * log / (1 + x) + 0.5 + 1 / (1 + x) + (1 + x) * (1 + x) / (2 * d);
            double rU = 9 * b * x * rLambda * log / 8 - b * b * x * x * (3 + x) * (3 + x) / (4 * Math.pow(1 + x, 3));
            assertClose("phi", Math.sqrt(12) * (Math.asin(b * x / (1 + x)) - (b > 1 ? 0 : Math.asin(b))), row.phi(), 1);
            assertClose("r", a * x * d / ((1 + x) * (1 + x)), row.r(), 0);
            assertClose("r′", rLambda, row.rLambda(), 1);
            assertClose("m", a * b * b * Math.pow(x / (1 + x), 3), row.mass(), 0);
            assertClose("L", Math.sqrt(12) * b * x / Math.sqrt(d), row.l(), 0);
            assertClose("V", 1 + x * (2.25 * b * log - b * b * x * (1 + x) / (2 * d)), row.v(), 1);
            assertClose("Φ_u", b * Math.sqrt(3 / d) * phiU / a, row.phiU(), 0);
            assertClose("r_u", rU, row.rU(), 1);
            assertClose("Ricci", -12 * b * b * (1 + x) / (a * a * d * d), row.ricci(), 0);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1e-8", "0.7, 0.25", "1, 0.94", "3, 0.99"})
    void theQuantitiesAtNullInfinityMatch(double a, double b) {
        SeriesRow row = firstCone(a, b).series().get(0);
        double h = 1 - b * b;
        assertClose("H", h, row.h(), 0);
        assertClose("M_B", a * b * b, row.bondiMass(), 0);
        assertClose("c", -Math.sqrt(12 * h) * a * b, row.radiation(), 0);
        assertClose("news", Math.sqrt(3 * h) * b, row.news(), 0);
    }

    @ParameterizedTest
    @CsvSource({"1, 1.01", "1.0355339059327378, 1.4142135623730951", "1e-6, 3", "1e6, 1000"})
    void theApparentHorizonIsTheRootOfTheCubic(double a, double b) {
        double lambda = a / (2 * b * Math.cos(Math.acos(-1 / b) / 3) - 1);
        RunResult result = firstCone(a, b);
        assertClose("λ_A", lambda, result.horizon().get(0).lambdaAh(), 0);
        assertClose(
                "m_A",
                a * b * b * Math.pow(lambda / (a + lambda), 3),
                result.horizon().get(0).massAh(),
                0);
    }
}
