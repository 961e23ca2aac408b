/**
 * The commands, one to a class. Settings flow from {@code config} through {@code sweep} and {@code spark} into a {@code
 * dataset}. Start at {@link org.nullcone.jobs.cli.Main}.
 */
package org.nullcone.jobs.cli;
