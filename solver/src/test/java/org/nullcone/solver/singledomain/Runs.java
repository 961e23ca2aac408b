package org.nullcone.solver.singledomain;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.jspecify.annotations.Nullable;
import org.nullcone.solver.Method;
import org.nullcone.solver.RunResult;
import org.nullcone.solver.RunSettings;
import org.nullcone.solver.RunSummary;
import org.nullcone.solver.Setting;
import org.nullcone.solver.Solver;

/** What the tests of this package share. Their reference values come from an independent C++ code. */
final class Runs {
    private Runs() {}

    static RunSettings.Builder singleDomain(double b, int n) {
        return RunSettings.builder()
                .set(Setting.METHOD, Method.SINGLE_DOMAIN)
                .set(Setting.B, b)
                .set(Setting.N, n);
    }

    static RunSettings.Builder adaptive(double b) {
        return RunSettings.builder().set(Setting.B, b);
    }

    /** Returns the paper's data inside a black hole. */
    static RunSettings.Builder interior(int n) {
        return singleDomain(Math.sqrt(2), n).set(Setting.A, 2.5 * (Math.sqrt(2) - 1));
    }

    static RunResult run(RunSettings.Builder settings) {
        return Solver.run(settings.build());
    }

    static void assertNear(@Nullable Double expected, @Nullable Double actual, double tolerance) {
        assertEquals(
                requireNonNull(expected).doubleValue(), requireNonNull(actual).doubleValue(), tolerance);
    }

    static void assertSays(RunSummary summary, String... phrases) {
        for (String phrase : phrases) {
            assertTrue(requireNonNull(summary.message()).contains(phrase), summary.message());
        }
    }
}
