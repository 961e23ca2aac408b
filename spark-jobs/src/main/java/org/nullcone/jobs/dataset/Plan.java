package org.nullcone.jobs.dataset;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import org.nullcone.jobs.table.Table;
import org.nullcone.solver.Setting;

/**
 * The runs that a sweep was asked for.
 *
 * @param source the configuration file and the overrides. A later plan from the same source replaces this one.
 * @param file where the plan is stored, below the dataset's folder
 */
public record Plan(String source, String file, List<String> runIds) {
    record NoColumns() {}

    static final Table<NoColumns> TABLE = Table.of("plan", "a run that was asked for", NoColumns.class)
            .withSettings(Setting.all())
            .withRunId();

    static final String SOURCE = "nullcone.source";

    static String fileFor(String source) {
        return Layout.PLANS + "/" + UUID.nameUUIDFromBytes(source.getBytes(StandardCharsets.UTF_8)) + ".parquet";
    }
}
