package org.nullcone.solver.stepping;

/** An autonomous system of ordinary differential equations. */
@FunctionalInterface
public interface Ode {
    /** Computes the rate of change of the state y, and returns false if y is outside the system's domain. */
    boolean rate(double[] y, double[] out);
}
