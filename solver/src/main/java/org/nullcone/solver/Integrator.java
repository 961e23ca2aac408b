package org.nullcone.solver;

/** The Runge–Kutta scheme of {@link Method#SINGLE_DOMAIN}. */
public enum Integrator implements Labelled {
    /** Shu and Osher's two stages of second order. */
    SSPRK2,
    /** Shu and Osher's three stages of third order. */
    SSPRK3
}
