package org.nullcone.solver.critical;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.nullcone.solver.Outcome;

/** The fate of a probe, and the reason if it is neither of the two that count. */
record Verdict(Outcome outcome, @Nullable String message) implements Serializable {
    static final Verdict COLLAPSED = new Verdict(Outcome.COLLAPSED, null);
    static final Verdict DISPERSED = new Verdict(Outcome.DISPERSED, null);

    boolean counts() {
        return outcome == Outcome.COLLAPSED || outcome == Outcome.DISPERSED;
    }

    @Override
    public String toString() {
        return outcome.label() + (message == null ? "" : " (" + message + ")");
    }
}
