package org.nullcone.solver.critical;

import java.util.List;

/** Everything that a search gives. */
public record CriticalResult(CriticalRow summary, List<ScalingRow> scaling, List<HalfEchoRow> halfEchoes) {
    /** Takes unmodifiable copies of the rows. */
    public CriticalResult {
        scaling = List.copyOf(scaling);
        halfEchoes = List.copyOf(halfEchoes);
    }
}
