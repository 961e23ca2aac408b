package org.nullcone.jobs.storage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalStorageTest extends StorageContract {
    @TempDir
    Path folder;

    @Override
    protected String newLocation() {
        return folder.resolve("50% of a: [b]").toString();
    }

    @Test
    void aFileUriMayBeEscapedOrNot() throws IOException {
        assertEquals("/x/a b", Storage.at("file:///x/a%20b").location());
        assertEquals("/x/a b", Storage.at("file:///x/a b").location());
        assertEquals("/x/a", Storage.at("file:/x/a/").location());
    }

    @Test
    void deletingDoesNotFollowLinks() throws IOException {
        Path precious = Files.createDirectories(folder.resolve("precious")).resolve("file");
        Files.writeString(precious, "");
        Files.createSymbolicLink(Files.createDirectories(folder.resolve("d")).resolve("link"), precious.getParent());
        Storage.at(folder.toString()).delete("d");
        assertTrue(Files.exists(precious));
    }
}
