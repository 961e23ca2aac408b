package org.nullcone.jobs.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nullcone.jobs.testing.DuckDb;
import org.nullcone.solver.Solver;

class ArchiveIT {
    @Test
    void unpackedElsewhereItRunsTheQuickstartWithoutMaven(@TempDir Path temporary) throws Exception {
        String name = "nullcone-" + Solver.version();
        Path folder = Files.createDirectories(temporary.resolve("my tools"));
        new Program(folder, Map.of(), "tar", "xzf", Program.TARGET.resolve(name + ".tar.gz"))
                .finish()
                .assertStatus(0);
        Path link = Files.createSymbolicLink(temporary.resolve("nullcone"), Path.of("my tools", name, "submit.sh"));
        Files.createSymbolicLink(temporary.resolve("mvn"), Path.of("/usr/bin/false"));

        JsonNode summary = new Program(
                        temporary,
                        Map.of("PATH", temporary + ":" + System.getenv("PATH"), "NULLCONE_CDS", "off"),
                        link,
                        "sweep",
                        folder.resolve(name + "/conf/quickstart.conf"),
                        "--out",
                        "results",
                        "--json")
                .finish()
                .json(0);
        assertEquals(summary.get("planned").asLong(), DuckDb.count(temporary.resolve("results"), "runs"));
        // Mädler et al. put the threshold at b = 0.9472.
        assertEquals(0.94, summary.get("thresholds").get(0).get("b_low").asDouble());
        assertEquals(0.95, summary.get("thresholds").get(0).get("b_high").asDouble());
    }

    @Test
    void noClassOfTheJobJarCanClashWithSparks() throws Exception {
        List<String> ours;
        try (JarFile jar = new JarFile(Program.TARGET.resolve("nullcone.jar").toFile())) {
            ours = jar.stream()
                    .map(ZipEntry::getName)
                    .filter(entry -> entry.endsWith(".class"))
                    .toList();
        }
        assertTrue(ours.contains("org/nullcone/solver/Solver.class"));
        assertEquals(
                List.of(),
                ours.stream()
                        .filter(entry -> !entry.startsWith("org/nullcone/"))
                        .limit(5)
                        .toList());
    }
}
