/** Interpolation and calculus on Chebyshev nodes. */
package org.nullcone.solver.chebyshev;
