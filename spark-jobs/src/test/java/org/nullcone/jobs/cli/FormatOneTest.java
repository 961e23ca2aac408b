package org.nullcone.jobs.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nullcone.jobs.cli.Commands.execute;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nullcone.jobs.dataset.Dataset;
import org.nullcone.jobs.table.Row;
import org.nullcone.jobs.table.Tables;
import org.nullcone.jobs.testing.DuckDb;
import org.nullcone.jobs.testing.Folders;

/**
 * Version 1.0.0 wrote the dataset in resources/format-1, which must never be made anew. Its plan is {@link #PLAN}: 0.5
 * and 0.96 are done, 0.7 failed, and 1.2 is missing. It also has a run each of gaussian, formula and single-domain.
 */
class FormatOneTest {
    private static final String PLAN =
            "b = [0.5, 0.7, 0.96, 1.2], n = 16, tolerance = 1e-6, max-steps = 50000, profile-times = [0]";

    @TempDir
    Path folder;

    private Path dataset;

    @BeforeEach
    void copy() throws IOException {
        dataset = folder.resolve("dataset");
        Folders.copy(Path.of("src/test/resources/format-1"), dataset);
    }

    @Test
    void storedSettingsStillGiveTheStoredIds() throws IOException {
        List<Row> runs = Dataset.open(dataset.toString()).rows(Tables.RUNS);
        assertEquals(6, runs.size());
        runs.forEach(run -> assertEquals(run.runId(), run.settings().build().id()));
    }

    @Test
    void itIsResumedAndExtendedWithoutAChangeToItsResults() throws IOException {
        JsonNode status = execute("status", dataset, "--json").json(1);
        assertEquals(5, status.get("done").asInt());
        assertEquals(1, status.get("missing").asInt());
        Map<String, Integer> results = Folders.contents(dataset);
        results.keySet().removeIf(file -> file.contains("failed-"));

        Path conf = Files.writeString(folder.resolve("wider.conf"), PLAN.replace("1.2]", "1.2, 1.3]"));
        JsonNode sweep = execute("sweep", conf, "--out", dataset, "--retry-failed", "--json")
                .json(0);
        assertEquals(3, sweep.get("computed").asInt());
        assertTrue(Folders.contents(dataset).entrySet().containsAll(results.entrySet()));
        assertTrue(execute("status", dataset, "--json").json(0).get("complete").asBoolean());

        // Old and new files read as one table, in which the arcsine data have their Bondi mass ab².
        assertEquals(8, DuckDb.count(dataset, "runs"));
        assertEquals(
                List.of(Map.of("b", 0.5), Map.of("b", 0.7), Map.of("b", 0.96)),
                DuckDb.query("select b from " + DuckDb.table(dataset, "runs") + " join "
                        + DuckDb.table(dataset, "series") + " using (run_id) where family = 'arcsine'"
                        + " and method = 'adaptive' and u = 0 and abs(bondi_mass - b * b) < 1e-5 order by b"));
    }
}
