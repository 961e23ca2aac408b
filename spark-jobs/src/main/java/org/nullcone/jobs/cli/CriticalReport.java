package org.nullcone.jobs.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nullcone.solver.Setting;
import org.nullcone.solver.critical.CriticalRow;
import org.nullcone.solver.critical.Search;

/** Puts searches and their results into words. Results come in the order of the searches. */
final class CriticalReport {
    private final List<Search> searches;
    private final List<Setting<?>> telling = new ArrayList<>();

    CriticalReport(List<Search> searches) {
        this.searches = searches;
        Axes.of(searches.stream().map(Search::settings).toList()).forEach((setting, values) -> {
            if (values.size() > 1 || setting.equals(Setting.FAMILY) || setting.equals(Setting.FORMULA)) {
                telling.add(setting);
            }
        });
    }

    void printPlan(PrintWriter out) {
        for (Search search : searches) {
            out.println("  " + name(search) + ": b from "
                    + Words.of(search.settings().get(Setting.B)) + " to "
                    + Words.of(search.bEnd()) + ", " + search.scalingRuns() + " scaling runs a side, "
                    + search.halfEchoes() + " half echoes");
        }
    }

    void print(PrintWriter out, List<CriticalRow> results, String folder) {
        for (int i = 0; i < results.size(); i++) {
            CriticalRow row = results.get(i);
            out.println(name(searches.get(i)) + (row.bStar() == null ? ": no threshold found" : ""));
            line(out, "b*", row.bStar(), row.bStarError());
            line(out, "u*", row.uStar(), row.uStarError());
            line(out, "delta", row.delta(), row.deltaError());
            line(out, "gamma", row.gamma(), row.gammaError());
            line(out, "gamma_mass", row.gammaMass(), row.gammaMassError());
            line(out, "gamma_curvature", row.gammaCurvature(), row.gammaCurvatureError());
            out.println();
        }
        out.println("The tables are critical, scaling and half_echoes. To plot them: ./submit.sh report "
                + Words.forShell(folder));
    }

    /** Returns a line for each search that fell short. */
    List<String> complaints(List<CriticalRow> results) {
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < results.size(); i++) {
            String message = results.get(i).message();
            if (message != null) {
                lines.add(name(searches.get(i)) + ": " + Words.of(message) + ".");
            }
        }
        return lines;
    }

    private String name(Search search) {
        return telling.stream()
                .flatMap(setting ->
                        search.settings().find(setting).stream().map(value -> setting + " = " + Words.of(value)))
                .collect(Collectors.joining(", "));
    }

    /** Shows the error to two digits, rounded up, and the value to the same place. */
    private static void line(PrintWriter out, String name, @Nullable Double value, @Nullable Double error) {
        if (value != null && error != null) {
            BigDecimal shown = new BigDecimal(error).round(new MathContext(2, RoundingMode.UP));
            String digits = new BigDecimal(value)
                    .setScale(shown.scale(), RoundingMode.HALF_EVEN)
                    .toPlainString();
            out.printf("  %-16s %-21s +/- %s%n", name, digits, Words.of(shown.doubleValue()));
        }
    }
}
