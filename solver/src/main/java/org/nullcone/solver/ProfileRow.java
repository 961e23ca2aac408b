package org.nullcone.solver;

import java.io.Serializable;

/** The fields at one collocation point of a cone: a row of the table {@code profiles}. */
public record ProfileRow(
        @Column("Proper time at the centre") double u,
        @Column("Affine parameter λ") double lambda,
        @Column("Scalar field Φ") double phi,
        @Column("Areal radius") double r,
        @Column("∂r/∂λ") double rLambda,
        @Column("Metric function V") double v,
        @Column("Misner–Sharp mass") double mass,
        @Column("Ricci scalar") double ricci,
        @Column("L = 2r ∂Φ/∂u − rV ∂Φ/∂λ") double l,
        @Column("∂Φ/∂u") double phiU,
        @Column("∂r/∂u") double rU)
        implements Serializable {}
