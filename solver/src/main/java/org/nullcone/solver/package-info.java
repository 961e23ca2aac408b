/**
 * Evolves a massless scalar field in spherical symmetry, in affine-null coordinates and units c = 8πG = 1. Start at
 * {@link org.nullcone.solver.Solver}.
 *
 * <p>This package and {@code critical} are the library's interface. The other packages are its workings, and may
 * change in any release.
 */
package org.nullcone.solver;
