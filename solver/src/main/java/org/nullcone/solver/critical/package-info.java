/**
 * Critical phenomena: the threshold of collapse, the scaling laws beside it, and the echoes on it. Start at {@link
 * org.nullcone.solver.critical.CriticalSearch}.
 */
package org.nullcone.solver.critical;
