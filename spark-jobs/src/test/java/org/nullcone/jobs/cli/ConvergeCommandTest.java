package org.nullcone.jobs.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nullcone.jobs.config.Configuration;
import org.nullcone.jobs.dataset.Dataset;
import org.nullcone.jobs.dataset.DatasetWriter;
import org.nullcone.solver.RunResult;
import org.nullcone.solver.RunSettings;
import org.nullcone.solver.Solver;
import org.nullcone.solver.convergence.Convergence;
import org.nullcone.solver.convergence.ConvergenceRow;

class ConvergeCommandTest {
    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private static List<RunSettings> plan(String tolerances) {
        return Configuration.of(List.of("b=0.5", "sample-times=[1, 2]", "tolerance=" + tolerances))
                .runs();
    }

    private List<RunResult> store(List<RunResult> results) throws IOException {
        try (DatasetWriter writer = DatasetWriter.open(folder.toString())) {
            writer.add(results);
        }
        return results;
    }

    private List<RunResult> sweep(String tolerances) throws IOException {
        return store(plan(tolerances).stream().map(Solver::run).toList());
    }

    private int execute(String... arguments) {
        return Main.execute(new PrintWriter(out), new PrintWriter(err), arguments);
    }

    private List<ConvergenceRow> stored() throws IOException {
        return Dataset.open(folder.toString()).read(ConvergeCommand.TABLE, ConvergenceRow.class);
    }

    @Test
    void storesTheAnalysisAndReplacesItWhenTheStudyGrows() throws IOException {
        sweep("[1e-6, 1e-8]");
        assertEquals(0, execute("converge", folder.toString()));
        List<RunResult> results = sweep("[1e-6, 1e-8, 1e-10]");
        assertEquals(0, execute("converge", folder.toString()));
        assertEquals(Convergence.analyse(results), stored());
        assertTrue(out.toString().contains("refined: tolerance = 1e-6, 1e-8, 1e-10"), out::toString);
        // The initial mass is ab².
        assertTrue(out.toString().matches("(?s).*initial_bondi_mass +0\\.25 .*"), out::toString);
    }

    @Test
    void printsJsonAndStoresNothingInADryRun() throws IOException {
        List<ConvergenceRow> expected = Convergence.analyse(sweep("[1e-6, 1e-8, 1e-10]"));
        assertEquals(0, execute("converge", folder.toString(), "--json", "--dry-run"));
        List<? extends Config> rows = ConfigFactory.parseString(
                        out.toString(), ConfigParseOptions.defaults().setSyntax(ConfigSyntax.JSON))
                .getConfigList("convergence");
        assertEquals(expected.size(), rows.size());
        assertEquals(expected.get(0).totalError(), rows.get(0).getDouble("total_error"));
        assertEquals(List.of(), stored());
    }

    @Test
    void marksErrorsThatLeaveOutAParameter() throws IOException {
        store(Configuration.of(List.of("b=0.5", "tolerance=1e-6", "n=[12, 16]")).runs().stream()
                .map(Solver::run)
                .toList());
        assertEquals(0, execute("converge", folder.toString()));
        assertTrue(out.toString().matches("(?s).*e-0\\d\\* .*"), out::toString);
        assertTrue(out.toString().contains("* The error of n alone. Vary tolerance too"), out::toString);
    }

    @Test
    void reportsAFailedRunOfAStudy() throws IOException {
        sweep("[1e-6, 1e-8]");
        store(List.of(RunResult.failed(plan("1e-10").get(0), "out of memory")));
        assertEquals(1, execute("converge", folder.toString()));
        assertTrue(out.toString().contains("Warning: Not every run came to its end"), out::toString);
    }

    @Test
    void refusesAFolderWithoutAStudy() throws IOException {
        assertEquals(2, execute("converge", folder.resolve("absent").toString()));
        assertFalse(Files.exists(folder.resolve("absent")));
        sweep("1e-6");
        assertEquals(2, execute("converge", folder.toString()));
        assertTrue(err.toString().contains("no runs that differ only in resolution"), err::toString);
    }
}
