package org.nullcone.jobs.storage;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HadoopStorageTest extends StorageContract {
    private static final String CONNECTOR = "spark.hadoop.fs.copying.impl";

    @TempDir
    java.nio.file.Path folder;

    /** Renames as the weakest file system of Hadoop's specification may: by copying, and failing with a plain false. */
    public static final class Copying extends RawLocalFileSystem {
        @Override
        public URI getUri() {
            return URI.create("copying://bucket");
        }

        @Override
        public boolean rename(Path from, Path to) throws IOException {
            return exists(from) && !exists(to) && FileUtil.copy(this, from, this, to, true, getConf());
        }
    }

    @BeforeAll
    static void addConnector() {
        System.setProperty(CONNECTOR, Copying.class.getName());
    }

    @AfterAll
    static void removeConnector() {
        System.clearProperty(CONNECTOR);
    }

    @Override
    protected String newLocation() {
        return "copying://bucket" + folder.resolve("with space");
    }

    @Test
    void anUnknownSchemeIsNamed() {
        IOException refusal = assertThrows(IOException.class, () -> Storage.at("nosuch:///results"));
        assertTrue(refusal.getMessage().contains("nosuch"), refusal.getMessage());
    }
}
