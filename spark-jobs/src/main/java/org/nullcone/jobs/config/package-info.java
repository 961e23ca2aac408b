/**
 * From what users write to checked runs. {@link org.nullcone.jobs.config.Configuration} is the entry.
 *
 * <p>Configuration files, points files and overrides are first read into values that are still text and know their
 * place. Only then are they turned into numbers, so that ranges are decimal and every error can name its line.
 */
package org.nullcone.jobs.config;
