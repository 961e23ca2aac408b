package org.nullcone.jobs.critical;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nullcone.jobs.dataset.Dataset;
import org.nullcone.jobs.dataset.DatasetWriter;
import org.nullcone.jobs.table.Row;
import org.nullcone.jobs.table.Table;
import org.nullcone.solver.Setting;
import org.nullcone.solver.critical.CriticalResult;
import org.nullcone.solver.critical.CriticalRow;
import org.nullcone.solver.critical.HalfEchoRow;
import org.nullcone.solver.critical.ProbeRow;
import org.nullcone.solver.critical.ScalingRow;
import org.nullcone.solver.critical.Search;

/**
 * The tables of the searches in a dataset. A search is done once it has its row in {@code critical}, which is written
 * after its other rows; until then its probes are kept, so that it can go on from them. Thread safe.
 */
public final class Ledger {
    /** The results. */
    public static final Table<CriticalRow> CRITICAL = Table.of("critical", "a search", CriticalRow.class)
            .withSettings(Setting.all().stream()
                    .filter(setting -> !setting.equals(Setting.B))
                    .toList());

    /** The runs of the scaling laws. */
    public static final Table<ScalingRow> SCALING = Table.of("scaling", "a run beside a threshold", ScalingRow.class);

    /** The sequences that give Δ and γ. */
    public static final Table<HalfEchoRow> HALF_ECHOES =
            Table.of("half_echoes", "a half echo of an evolution held on the threshold", HalfEchoRow.class);

    /** What an interrupted search goes on from. */
    public static final Table<ProbeRow> PROBES = Table.of("probes", "a probe of an unfinished search", ProbeRow.class);

    private final DatasetWriter writer;
    private final Map<String, Row> done;
    private final List<ScalingRow> scaling;
    private final List<HalfEchoRow> halfEchoes;
    private final Map<String, List<ProbeRow>> probes = new HashMap<>();
    private boolean resultsChanged;
    private boolean probesChanged;

    /** Reads what is stored, without the rows of a search that was stopped between two of its tables. */
    public Ledger(DatasetWriter writer) throws IOException {
        this.writer = writer;
        Dataset dataset = writer.dataset();
        done = searchesIn(dataset);
        scaling = new ArrayList<>(dataset.read(SCALING, ScalingRow.class));
        scaling.removeIf(row -> !done.containsKey(row.searchId()));
        halfEchoes = new ArrayList<>(dataset.read(HALF_ECHOES, HalfEchoRow.class));
        halfEchoes.removeIf(row -> !done.containsKey(row.searchId()));
        remember(dataset.read(PROBES, ProbeRow.class));
        probesChanged = probes.keySet().removeAll(done.keySet());
    }

    /** Returns the rows of {@code critical} by the ids of their searches. */
    public static Map<String, Row> searchesIn(Dataset dataset) throws IOException {
        Map<String, Row> rows = new LinkedHashMap<>();
        dataset.rows(CRITICAL).forEach(row -> rows.put(row.as(CriticalRow.class).searchId(), row));
        return rows;
    }

    /** Returns the row of a search that is done. */
    public synchronized Optional<Row> find(Search search) {
        return Optional.ofNullable(done.get(search.id()));
    }

    synchronized List<ProbeRow> probesOf(Search search) {
        return List.copyOf(probes.getOrDefault(search.id(), List.of()));
    }

    synchronized void remember(List<ProbeRow> rows) {
        rows.forEach(row ->
                probes.computeIfAbsent(row.searchId(), id -> new ArrayList<>()).add(row));
        probesChanged = true;
    }

    synchronized void finish(Search search, CriticalResult result) {
        done.put(search.id(), CRITICAL.row(search.settings(), result.summary()));
        scaling.addAll(result.scaling());
        halfEchoes.addAll(result.halfEchoes());
        probes.remove(search.id());
        resultsChanged = true;
        probesChanged = true;
    }

    /** Writes what has changed. */
    synchronized void save() throws IOException {
        if (resultsChanged) {
            writer.replace(SCALING, scaling.stream().map(SCALING::row).toList());
            writer.replace(
                    HALF_ECHOES, halfEchoes.stream().map(HALF_ECHOES::row).toList());
            writer.replace(CRITICAL, done.values());
            resultsChanged = false;
        }
        if (probesChanged) {
            writer.replace(
                    PROBES,
                    probes.values().stream()
                            .flatMap(List::stream)
                            .map(PROBES::row)
                            .toList());
            probesChanged = false;
        }
    }
}
