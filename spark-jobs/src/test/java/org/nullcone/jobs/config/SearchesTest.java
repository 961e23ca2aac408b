package org.nullcone.jobs.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.nullcone.jobs.config.Inputs.assertRefused;
import static org.nullcone.jobs.config.Inputs.conf;
import static org.nullcone.jobs.config.Inputs.runs;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nullcone.solver.critical.Search;

class SearchesTest {
    private static final String BRACKET = "b = { from = 0.9, to = 1 }¶";

    @TempDir
    Path folder;

    @Test
    void plansASearchForEachCombinationOfTheOtherAxes() {
        List<Search> expected = runs("a=[0.7, 1]", "n=[16, 24]", "b=0.9").stream()
                .map(run -> new Search(run, 1, 1e-6, 0, Search.HALF_ECHOES))
                .toList();
        assertEquals(
                expected,
                conf(folder, BRACKET + "a = [0.7, 1]¶n = [16, 24]¶width = 1e-6", "scaling-runs=0")
                        .searches());
    }

    @Test
    void takesTheEndsInEitherOrder() {
        assertEquals(
                conf(folder, BRACKET).searches(),
                conf(folder, "b = { from = 1, to = 0.9 }").searches());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            method = single-domain | x.conf:2: critical needs method = adaptive
            u-end = 3              | x.conf:2: critical takes no u-end
            width = 0              | x.conf:2: width must be greater than 0
            width = [1e-3, 1e-6]   | width takes one number
            scaling-runs = 11      | from 12 to 400, not 11
            scaling-runs = 401     | from 12 to 400, not 401
            half-echoes = 4.5      | from 4 to 30, not 4.5
            half-echos = 8         | Did you mean half-echoes?
            a = { from = 1, to = 2, count = 10001 } | 10001 searches are over the limit
            """)
    void refusesWhatASearchCannotUse(String line, String expected) {
        assertRefused(expected, () -> conf(folder, BRACKET + line).searches());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a = 1                                   | critical needs a bracket
            b = 0.9                                 | x.conf:1: critical needs a bracket
            b = { from = 0.9, to = 1, count = 3 }   | critical needs a bracket
            b = { from = 1, to = 1.0 }              | are the same
            b = { from = 1, to = 1e7 }              | x.conf:1: b must be
            b = { from = 1, to = 9 }¶family = formula¶formula = "b*exp(-r^2)" | x.conf:3: formula would pass through
            """)
    void refusesABadBracket(String text, String expected) {
        assertRefused(expected, () -> conf(folder, text).searches());
    }
}
