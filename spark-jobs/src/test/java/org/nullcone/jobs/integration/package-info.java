/** Runs the built product as users do, in processes of its own. All servers listen on 127.0.0.1. */
package org.nullcone.jobs.integration;
