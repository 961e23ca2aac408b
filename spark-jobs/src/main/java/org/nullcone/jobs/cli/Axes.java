package org.nullcone.jobs.cli;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nullcone.solver.RunSettings;
import org.nullcone.solver.Setting;

/** The values that the settings take in a plan. */
final class Axes {
    private static final int VALUES_SHOWN = 6;

    private Axes() {}

    /** Returns the distinct values of each setting that any run has, in order of first use. */
    static Map<Setting<?>, List<Object>> of(Collection<RunSettings> runs) {
        Map<Setting<?>, List<Object>> axes = new LinkedHashMap<>();
        for (Setting<?> setting : Setting.all()) {
            List<Object> values = runs.stream()
                    .<Object>flatMap(run -> run.find(setting).stream())
                    .distinct()
                    .toList();
            if (!values.isEmpty() && !values.equals(List.of(List.of()))) {
                axes.put(setting, values);
            }
        }
        return axes;
    }

    /** Spells values, leaving out the middle of many. */
    static String abridge(List<?> values) {
        if (values.size() == 1 && values.get(0) instanceof List<?> times) {
            return abridge(times);
        }
        if (values.size() <= VALUES_SHOWN) {
            return String.join(", ", values.stream().map(Words::of).toList());
        }
        return abridge(values.subList(0, 3)) + ", …, " + Words.of(values.get(values.size() - 1)) + " (" + values.size()
                + " values)";
    }
}
