package org.nullcone.solver;

import java.io.Serializable;

/** The apparent horizon on one cone: a row of the table {@code horizon}. */
public record HorizonRow(
        @Column("Proper time at the centre") double u,
        @Column("Affine parameter at which r′ = 0") double lambdaAh,
        @Column("Areal radius there") double rAh,
        @Column("Misner–Sharp mass there, r/2") double massAh)
        implements Serializable {}
