/**
 * Computes many runs of unknown and very unequal cost. {@link org.nullcone.jobs.sweep.Sweep} drives it: a cost model
 * guesses, a scheduler cuts batches, tasks evolve and write them, and their timings correct the model.
 */
package org.nullcone.jobs.sweep;
