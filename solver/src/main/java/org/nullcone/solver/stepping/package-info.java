/** Time stepping of ordinary differential equations. */
package org.nullcone.solver.stepping;
