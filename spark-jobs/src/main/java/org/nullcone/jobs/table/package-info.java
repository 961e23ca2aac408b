/**
 * What the tables hold, whatever the file format: columns derived from the solver's settings and records, and the way
 * between records and rows. Start at {@link org.nullcone.jobs.table.Tables}.
 */
package org.nullcone.jobs.table;
