package org.nullcone.solver.critical;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.nullcone.solver.RunSettings;
import org.nullcone.solver.Setting;

/** Sets up the bisections of a search on its workbench, so that no probe is ever made twice. */
final class Prober {
    private final String searchId;
    private final Workbench workbench;
    private final Map<String, Map<Double, Verdict>> recalled = new HashMap<>();

    Prober(String searchId, Workbench workbench) {
        this.searchId = searchId;
        this.workbench = workbench;
        for (ProbeRow row : workbench.recall()) {
            recalled.computeIfAbsent(row.bisection(), name -> new HashMap<>())
                    .put(row.parameter(), new Verdict(row.outcome(), row.message()));
        }
    }

    /** Returns a bisection. Its subject and resolution must together name what is probed. */
    Bisection bisection(String subject, RunSettings resolution, DoubleFunction<Workbench.Task<Verdict>> probe) {
        String name = subject + ", n = " + resolution.get(Setting.N) + ", tolerance = "
                + resolution.get(Setting.TOLERANCE).floatValue();
        return new Bisection(
                points -> {
                    List<Verdict> verdicts =
                            workbench.compute(points.stream().map(probe::apply).toList());
                    List<ProbeRow> rows = new ArrayList<>();
                    for (int i = 0; i < points.size(); i++) {
                        Verdict verdict = verdicts.get(i);
                        rows.add(new ProbeRow(searchId, name, points.get(i), verdict.outcome(), verdict.message()));
                    }
                    workbench.remember(rows);
                    return verdicts;
                },
                workbench::cores,
                recalled.getOrDefault(name, Map.of()));
    }
}
