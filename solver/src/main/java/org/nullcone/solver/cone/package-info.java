/** One outgoing light cone, and the hierarchy of equations that is solved along it. */
package org.nullcone.solver.cone;
