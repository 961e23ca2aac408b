/**
 * Resolution studies: how far to trust a number, from runs that differ only in resolution. {@link
 * org.nullcone.solver.convergence.Convergence} is the entry.
 */
package org.nullcone.solver.convergence;
