package org.nullcone.solver.cone;

/** A method can no longer vouch for its solution. The message says why, and what to change. */
public final class LostSolution extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Reports the cause and the remedy. The evolution adds the time. */
    public LostSolution(String message) {
        super(message);
    }
}
