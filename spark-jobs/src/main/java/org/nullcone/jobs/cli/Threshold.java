package org.nullcone.jobs.cli;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.nullcone.jobs.table.Field;
import org.nullcone.solver.Outcome;
import org.nullcone.solver.RunSettings;
import org.nullcone.solver.Setting;

/**
 * Neighbouring values of b, of which one disperses and the other collapses.
 *
 * @param settings the other settings that vary in the sweep, by column
 */
record Threshold(Map<String, Object> settings, double bLow, double bHigh) {
    /** Finds every such pair on every line of runs that differ only in b. Runs without a verdict are passed over. */
    static List<Threshold> find(Map<String, RunSettings> plan, Function<String, Outcome> outcomeOf) {
        List<Setting<?>> varying = varyingBesideB(plan.values());
        Map<Map<String, Object>, NavigableMap<Double, Outcome>> lines = new LinkedHashMap<>();
        plan.forEach((id, run) -> {
            Outcome outcome = outcomeOf.apply(id);
            if (outcome == Outcome.DISPERSED || outcome == Outcome.COLLAPSED) {
                Map<String, Object> line = new LinkedHashMap<>();
                varying.forEach(
                        setting -> run.find(setting).ifPresent(value -> line.put(Field.nameOf(setting), value)));
                lines.computeIfAbsent(line, key -> new TreeMap<>()).put(run.get(Setting.B), outcome);
            }
        });
        List<Threshold> thresholds = new ArrayList<>();
        lines.forEach((line, outcomes) -> outcomes.forEach((b, outcome) -> {
            Map.Entry<Double, Outcome> next = outcomes.higherEntry(b);
            if (next != null && next.getValue() != outcome) {
                thresholds.add(new Threshold(line, b, next.getKey()));
            }
        }));
        return thresholds;
    }

    private static List<Setting<?>> varyingBesideB(Collection<RunSettings> runs) {
        RunSettings first = runs.iterator().next();
        return Setting.all().stream()
                .filter(setting -> !setting.equals(Setting.B)
                        && runs.stream().anyMatch(run -> !run.find(setting).equals(first.find(setting))))
                .toList();
    }
}
