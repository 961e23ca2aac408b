package org.nullcone.solver.evolution;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nullcone.solver.EchoRow;
import org.nullcone.solver.cone.Centre;

/**
 * The extrema of the central field. One counts only when the field has swung into it and out of it by more than the
 * noise, so that the wiggles of numerical error are never taken for echoes.
 */
final class Extrema {
    private static final int MAX_ROWS = 10_000;

    private final List<EchoRow> rows = new ArrayList<>();
    private Centre farthest;
    private double direction;

    Extrema(Centre start) {
        farthest = start;
    }

    /** Takes the next point in time. Every turning point of the field must be among the points. */
    void add(Centre point, double noise) {
        double change = point.field() - farthest.field();
        if (change * direction > 0) {
            farthest = point;
        } else if (Math.abs(change) > noise) {
            if (direction != 0 && rows.size() < MAX_ROWS) {
                rows.add(row(farthest));
            }
            direction = Math.signum(change);
            farthest = point;
        }
    }

    List<EchoRow> rows() {
        return rows;
    }

    /** In a self-similar solution the intervals fall by e^(Δ/2) each, so they sum as a geometric series to u*. */
    private EchoRow row(Centre extremum) {
        int index = rows.size();
        @Nullable Double uStar = null;
        @Nullable Double delta = null;
        if (index >= 2) {
            double earlier = rows.get(index - 1).u() - rows.get(index - 2).u();
            double later = extremum.u() - rows.get(index - 1).u();
            if (earlier > later && later > 0) {
                uStar = extremum.u() + later * later / (earlier - later);
                delta = 2 * StrictMath.log(earlier / later);
            }
        }
        return new EchoRow(index, extremum.u(), extremum.field(), uStar, delta);
    }
}
