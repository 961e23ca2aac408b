package org.nullcone.jobs.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.nullcone.jobs.config.Inputs.assertRefused;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, false",
        "UTF-16LE, true",
        "UTF-16BE, false",
        "UTF-16BE, true",
        "UTF-32LE, true",
        "UTF-32BE, true",
        "windows-1252, false"
    })
    void readsEveryEncodingAndLineEndAlike(String encoding, boolean marked) throws IOException {
        String text = "# Mädler\nb = 0.95\n";
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            String saved = (marked ? "\uFEFF" : "") + text.replace("\n", lineEnd);
            Path file = Files.write(folder.resolve("x"), saved.getBytes(Charset.forName(encoding)));
            assertEquals(text, TextFile.read(file));
        }
    }

    @Test
    void refusesWhatIsNoTextFile() throws IOException {
        Path workbook = Files.write(folder.resolve("p.xlsx"), new byte[] {'P', 'K', 3, 4, 20, 0, 6, 0});
        assertRefused("a spreadsheet as CSV", () -> TextFile.read(workbook));
        assertRefused("this is a folder", () -> TextFile.read(folder));
        assertRefused("absent: no such file", () -> TextFile.read(folder.resolve("absent")));
    }
}
