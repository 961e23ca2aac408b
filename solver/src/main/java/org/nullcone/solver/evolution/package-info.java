/** A run from its first cone to its verdict, and the diagnostics taken on the way. */
package org.nullcone.solver.evolution;
