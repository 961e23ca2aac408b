/** The few file operations that a dataset needs, on a local disk or any Hadoop file system. */
package org.nullcone.jobs.storage;
