/** Critical searches side by side on Spark, and their tables. */
package org.nullcone.jobs.critical;
