package org.nullcone.jobs.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.nullcone.jobs.testing.Printed;

/** A Spark installation that we did not put together. test.sh takes it from the package pyspark. */
@EnabledIfEnvironmentVariable(named = StockSparkIT.HOME, matches = ".+")
class StockSparkIT {
    static final String HOME = "NULLCONE_TEST_SPARK_HOME";

    @TempDir
    Path folder;

    @Test
    void theJobJarRunsThroughSparkSubmitAlone() throws Exception {
        Printed printed = new Program(
                        folder,
                        Map.of("SPARK_HOME", System.getenv(HOME), "SPARK_LOCAL_IP", "127.0.0.1"),
                        Path.of(System.getenv(HOME), "bin", "spark-submit"),
                        "--master",
                        "local[2]",
                        Program.TARGET.resolve("nullcone.jar"),
                        "sweep",
                        Grid.SMALL.writePoints(folder),
                        "--out",
                        "out",
                        "--json")
                .finish();
        assertEquals(20, printed.json(0).get("computed").asInt());
        assertFalse(printed.err().contains("INFO"), printed.err());
        Grid.SMALL.assertStoredIn(folder.resolve("out"));
    }

    @Test
    void submitShUsesTheInstallationsDefaults() throws Exception {
        Path events = Files.createDirectories(folder.resolve("events"));
        Files.writeString(
                folder.resolve("spark-defaults.conf"),
                "spark.master local[1]\nspark.eventLog.enabled true\nspark.eventLog.dir " + events.toUri() + "\n");
        Map<String, String> environment = Map.of(
                "SPARK_HOME", System.getenv(HOME), "SPARK_CONF_DIR", folder.toString(), "SPARK_LOCAL_IP", "127.0.0.1");
        Program.submit(folder, environment, "sweep", Grid.SMALL.write(folder), "--out", "out")
                .finish()
                .assertStatus(0);
        try (Stream<Path> logs = Files.list(events)) {
            assertTrue(logs.findAny().isPresent());
        }
        Grid.SMALL.assertStoredIn(folder.resolve("out"));
    }
}
