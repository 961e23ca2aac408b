package org.nullcone.jobs.config;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.nullcone.solver.RunSettings;
import org.nullcone.solver.Setting;

/**
 * Picks the runs whose initial data are examined before a sweep. A formula takes milliseconds for each (a, b), too
 * long for all of a large grid. A fault that the sample misses becomes a failed run with the same message.
 */
final class DataSample {
    /** Up to this many pairs (a, b) of a formula are all examined. */
    static final int MAX_PAIRS = 200;

    private DataSample() {}

    /** Returns the indices of the runs to examine: the ends of the ranges of a and b, and an even spread between. */
    static SortedSet<Integer> indices(List<RunSettings> runs) {
        Map<List<?>, Map<List<Double>, Integer>> shapes = new LinkedHashMap<>();
        for (int i = 0; i < runs.size(); i++) {
            RunSettings run = runs.get(i);
            shapes.computeIfAbsent(
                            List.of(run.get(Setting.FAMILY), run.find(Setting.FORMULA)), shape -> new LinkedHashMap<>())
                    .putIfAbsent(List.of(run.get(Setting.A), run.get(Setting.B)), i);
        }
        SortedSet<Integer> sample = new TreeSet<>();
        for (Map<List<Double>, Integer> pairs : shapes.values()) {
            List<Integer> indices = new ArrayList<>(pairs.values());
            for (int k = 0; k < MAX_PAIRS; k++) {
                sample.add(indices.get((int) ((long) k * indices.size() / MAX_PAIRS)));
            }
            Comparator<Integer> byA = Comparator.comparing(i -> runs.get(i).get(Setting.A));
            Comparator<Integer> byB = Comparator.comparing(i -> runs.get(i).get(Setting.B));
            for (Comparator<Integer> order : List.of(
                    byA.thenComparing(byB),
                    byA.thenComparing(byB.reversed()),
                    byB.thenComparing(byA),
                    byB.thenComparing(byA.reversed()))) {
                sample.add(Collections.min(indices, order));
                sample.add(Collections.max(indices, order));
            }
        }
        return sample;
    }
}
