/** Runs tasks on Spark. No other package touches it. */
package org.nullcone.jobs.spark;
