/** The scalar field on the first light cone. */
package org.nullcone.solver.initial;
