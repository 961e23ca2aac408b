/** Benchmarks of the solver. {@code benchmarks/run.sh} runs them. */
package org.nullcone.benchmarks;
