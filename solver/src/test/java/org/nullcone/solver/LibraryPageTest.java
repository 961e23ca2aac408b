package org.nullcone.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryPageTest {
    /** The new JVM has no Vector API, so this also runs the scalar kernel from end to end. */
    @Test
    void theExampleCompilesAndGivesTheSameBitsWithoutTheVectorApi(@TempDir Path folder) throws Exception {
        String page = Files.readString(Path.of("../docs/library.md"));
        assertTrue(page.contains("nullcone-solver:" + Solver.version()));
        int start = page.indexOf("```java") + "```java".length();
        Path source =
                Files.writeString(folder.resolve("Example.java"), page.substring(start, page.indexOf("```", start)));

        String java = String.join(File.separator, System.getProperty("java.home"), "bin", "java");
        Process process = new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), source.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<String> lines = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .toList();
        assertEquals(0, process.waitFor());
        assertEquals(
                "collapsed at u = " + Runs.run(Runs.arcsine(0.95)).summary().uEventHorizon(), lines.get(0));
        assertEquals(Runs.B_STAR, Double.parseDouble(lines.get(1).substring("b* = ".length())), 1e-8);
    }
}
