/** The method of Mädler et al.: one Chebyshev domain, and explicit steps of order 1/n². */
package org.nullcone.solver.singledomain;
