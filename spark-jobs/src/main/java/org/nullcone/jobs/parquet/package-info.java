/**
 * Reads and writes the rows of tables as Parquet files. No other package touches Parquet. It keeps to what Parquet
 * 1.15 offers, because the library comes from the cluster's Spark.
 */
package org.nullcone.jobs.parquet;
