package org.nullcone.solver.evolution;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.nullcone.solver.HorizonRow;
import org.nullcone.solver.SeriesRow;
import org.nullcone.solver.cone.ApparentHorizon;

/**
 * Chooses the rows of {@code series} and {@code horizon}. Rows are spaced by how much the plotted quantities change
 * rather than by time, so they follow the echoes and the horizon on their logarithmic scales.
 */
final class Series {
    /** At this many rows every other one is dropped, and the spacing doubles. */
    private static final int MAX_ROWS = 2000;

    private final List<Observation> requested = new ArrayList<>();
    private List<Observation> spaced = new ArrayList<>();
    private final double amplitude;
    private final double timeScale;
    private double spacing = 1;

    /** Takes the sizes against which changes of the central field and of time are measured. */
    Series(Observation first, double amplitude, double timeScale) {
        this.amplitude = amplitude;
        this.timeScale = timeScale;
        spaced.add(first);
    }

    /** Returns how many rows a smooth plot needs from one observation to the next. The factors are empirical. */
    double rowsBetween(Observation a, Observation b) {
        double interval = b.u() - a.u();
        // A chord misses a curve by an eighth of the change in slope times its length: here by 0.3% of the amplitude.
        double bend = Math.abs(b.centre().rate() - a.centre().rate()) * interval / amplitude;
        double rows = Math.max(Math.sqrt(bend / 0.024), interval / (0.1 * (timeScale + a.u())));
        rows = Math.max(rows, Math.abs(b.centre().field() - a.centre().field()) / (0.1 * amplitude));
        Observation.Infinity from = a.infinity();
        Observation.Infinity to = b.infinity();
        if (from != null && to != null) {
            rows = Math.max(rows, Math.abs(to.h() - from.h()) / Math.min(0.03, 0.2 * (to.h() + from.h())));
            rows = Math.max(
                    rows, Math.sqrt(Math.abs(to.hRate() - from.hRate()) * interval / (0.008 * (to.h() + from.h()))));
            rows = Math.max(rows, Math.abs(to.news() - from.news()) / (0.03 * amplitude));
        }
        ApparentHorizon outer = a.horizon();
        ApparentHorizon inner = b.horizon();
        if (outer != null && inner != null) {
            rows = Math.max(rows, (outer.lambda() - inner.lambda()) / (0.1 * (outer.lambda() + inner.lambda())));
        }
        boolean crossed = (from == null) != (to == null) || (outer == null) != (inner == null);
        return (crossed ? Math.max(rows, spacing) : rows) / spacing;
    }

    /** Keeps an observation if enough has changed since the last one kept. */
    void offer(Observation observation) {
        if (rowsBetween(spaced.get(spaced.size() - 1), observation) < 0.4) {
            return;
        }
        spaced.add(observation);
        if (spaced.size() > MAX_ROWS) {
            List<Observation> all = spaced;
            spaced = new ArrayList<>();
            for (int i = 0; i < all.size(); i += 2) {
                spaced.add(all.get(i));
            }
            spacing *= 2;
        }
    }

    /** Keeps an observation whatever its distance from the others. */
    void keep(Observation observation) {
        requested.add(observation);
    }

    List<SeriesRow> seriesRows() {
        return inOrder().stream().map(Observation::seriesRow).toList();
    }

    List<HorizonRow> horizonRows() {
        return inOrder().stream()
                .map(Observation::horizonRow)
                .filter(Objects::nonNull)
                .toList();
    }

    private Set<Observation> inOrder() {
        Set<Observation> all = new TreeSet<>(Comparator.comparingDouble(Observation::u));
        all.addAll(requested);
        all.addAll(spaced);
        return all;
    }
}
