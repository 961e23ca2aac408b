package org.nullcone.jobs.dataset;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.nullcone.jobs.parquet.TableFileReader;
import org.nullcone.jobs.storage.Storage;
import org.nullcone.jobs.table.Table;
import org.nullcone.jobs.table.Tables;

/** Tidies up after dead drivers. It may itself be killed at any step. */
final class Recovery {
    private Recovery() {}

    /** Leaves every part either in all its tables or in none. */
    static void run(Storage storage, Lease lease) throws IOException {
        for (String dead : lease.predecessors()) {
            Journal.finish(storage, dead);
            undoHalfCopies(storage, dead);
            storage.delete(dead);
        }
        deleteUncommitted(storage, lease);
    }

    /** Where a rename is a copy that shows as it grows, a file of {@code runs} may be shorter than its original. */
    static void undoHalfCopies(Storage storage, String driverFolder) throws IOException {
        Map<String, Long> staged = new HashMap<>();
        storage.list(driverFolder).forEach((name, size) -> staged.put(driverFolder + "/" + name, size));
        String runs = Tables.RUNS.name();
        for (Map.Entry<String, Long> file : storage.list(runs).entrySet()) {
            Long original = staged.get(Layout.staged(driverFolder, runs, file.getKey()));
            if (original != null && !original.equals(file.getValue())) {
                storage.delete(runs + "/" + file.getKey());
            }
        }
    }

    static void deleteUncommitted(Storage storage, Lease lease) throws IOException {
        for (Table<?> table : Tables.DETAILS) {
            Set<String> files = storage.list(table.name()).keySet();
            Set<String> committed = storage.list(Tables.RUNS.name()).keySet();
            // Under another driver, the listing could hold a part whose commit is under way.
            lease.check();
            for (String file : files) {
                if (Layout.isPart(file) && !committed.contains(file)) {
                    storage.delete(table.name() + "/" + file);
                }
            }
        }
    }

    /** Fails if a file of a committed part has been lost, because a sweep would count its runs as done. */
    static void checkWhole(Storage storage) throws IOException {
        Map<String, Set<String>> files = new HashMap<>();
        for (Table<?> table : Tables.DETAILS) {
            files.put(table.name(), storage.list(table.name()).keySet());
        }
        for (String part : storage.list(Tables.RUNS.name()).keySet()) {
            if (!Layout.isPart(part)) {
                continue;
            }
            try (TableFileReader reader = new TableFileReader(storage, Tables.RUNS.name() + "/" + part)) {
                for (String table : StagedPart.detailsIn(reader.metadata())) {
                    if (!files.getOrDefault(table, Set.of()).contains(part)) {
                        throw new IOException(
                                "%s/%s is missing. Put it back, or delete runs/%s to compute its runs again."
                                        .formatted(table, part, part));
                    }
                }
            }
        }
    }
}
