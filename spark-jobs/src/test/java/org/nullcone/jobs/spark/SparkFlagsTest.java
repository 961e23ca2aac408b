package org.nullcone.jobs.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;

class SparkFlagsTest {
    @Test
    void embeddedSparkGetsTheFlagsOfSparksOwnLauncher() throws IOException {
        assertEquals(
                List.of(JavaModuleOptions.defaultModuleOptions().split(" ")),
                Files.readAllLines(Path.of("src/main/launcher/spark.flags")).stream()
                        .filter(line -> !line.startsWith("#"))
                        .toList());
    }
}
