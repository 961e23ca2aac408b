package org.nullcone.solver;

/** How a run ended. */
public enum Outcome implements Labelled {
    /** The field has left, and cannot collapse later. */
    DISPERSED,
    /** A black hole formed, or the data started inside one. */
    COLLAPSED,
    /** {@code u-end} or a budget came before the fate was known. */
    UNDECIDED,
    /** The method lost the solution. */
    UNRESOLVED,
    /** An error stopped the run. */
    FAILED
}
