/**
 * Initial data from the user's formula. {@link org.nullcone.solver.initial.formula.Formula} is the entry.
 *
 * <p>The text is parsed into an expression, which is evaluated with its exact derivative in arithmetic that neither
 * overflows nor loses double precision to cancellation. Its structure tells where the field has features. It is then
 * replaced by Chebyshev series on pieces of the half line: these are cheap to evaluate, have no removable
 * singularities, and exist only if the field is smooth. Data in the areal radius are last carried over to λ.
 */
package org.nullcone.solver.initial.formula;
