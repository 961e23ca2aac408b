package org.nullcone.jobs.dataset;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nullcone.jobs.parquet.TableFileWriter;
import org.nullcone.jobs.table.Table;
import org.nullcone.jobs.table.Tables;

/**
 * Joins small parts into one. A task must hand in its work every minute, so dear runs or many cores leave small parts.
 * They are joined only when there are many, because a reader who has just listed them finds them gone.
 */
public final class Merge implements Serializable {
    private static final long serialVersionUID = 1;

    private static final long SMALL_BYTES = 8 << 20;
    private static final long TARGET_BYTES = 48 << 20;
    private static final int MOST_SOURCES = 1000;

    /** This many small parts are left alone. */
    private static final int TOLERATED = 32;

    /** Parts with fewer runs than this are nearly a file for each run, and this many of them are left alone. */
    private static final int FEW = 4;

    /** A staged part, and the committed files whose rows it holds, those of {@code runs} first. */
    public record Result(StagedPart part, List<String> replaced) implements Serializable {}

    private final Staging staging;
    private final String prefix;
    private final LinkedHashMap<String, List<String>> sources = new LinkedHashMap<>();
    private int parts;
    private long bytes;

    private Merge(Staging staging, String prefix) {
        this.staging = staging;
        this.prefix = prefix;
    }

    /**
     * Returns the merges that are worth doing.
     *
     * @param recent the number of runs in each part that this driver committed
     */
    static List<Merge> plan(Staging staging, Map<String, Integer> recent) throws IOException {
        Map<String, Map<String, Long>> files = new LinkedHashMap<>();
        for (Table<?> table : Tables.OF_RUNS) {
            files.put(table.name(), staging.storage.list(table.name()));
        }
        List<Merge> merges = new ArrayList<>();
        for (String prefix : List.of(Layout.RESULTS, Layout.FAILURES)) {
            List<String> small = files.getOrDefault(Tables.RUNS.name(), Map.of()).keySet().stream()
                    .filter(part -> Layout.isPart(part) && part.startsWith(prefix) && size(files, part) < SMALL_BYTES)
                    .toList();
            if (small.size() <= TOLERATED) {
                List<String> own = small.stream().filter(recent::containsKey).toList();
                int runs = own.stream()
                        .mapToInt(part -> recent.getOrDefault(part, 0))
                        .sum();
                small = own.size() > FEW && runs < FEW * own.size() ? own : List.of();
            }
            Merge merge = new Merge(staging, prefix);
            for (String part : small) {
                if (merge.bytes >= TARGET_BYTES || merge.parts == MOST_SOURCES) {
                    merges.add(merge);
                    merge = new Merge(staging, prefix);
                }
                merge.add(part, files);
            }
            if (merge.parts > 1) {
                merges.add(merge);
            }
        }
        return merges;
    }

    /** Stages the joined part. This may be done on any machine, and more than once. */
    public Result run() throws IOException {
        String name = Layout.newPart(prefix);
        List<String> details = sources.keySet().stream()
                .filter(table -> !table.equals(Tables.RUNS.name()))
                .toList();
        List<String> replaced = new ArrayList<>();
        for (Table<?> table : Tables.OF_RUNS) {
            List<String> paths = sources.get(table.name());
            if (paths != null) {
                TableFileWriter.join(
                        staging.storage,
                        paths,
                        staging.path(table.name(), name),
                        staging.manifest.restrict(table),
                        StagedPart.footer(details));
                replaced.addAll(paths);
            }
        }
        return new Result(new StagedPart(name, details, List.of()), replaced);
    }

    private void add(String part, Map<String, Map<String, Long>> files) {
        parts++;
        bytes += size(files, part);
        files.forEach((table, sizes) -> {
            if (sizes.containsKey(part)) {
                sources.computeIfAbsent(table, name -> new ArrayList<>()).add(table + "/" + part);
            }
        });
    }

    private static long size(Map<String, Map<String, Long>> files, String part) {
        return files.values().stream()
                .mapToLong(sizes -> sizes.getOrDefault(part, 0L))
                .sum();
    }
}
