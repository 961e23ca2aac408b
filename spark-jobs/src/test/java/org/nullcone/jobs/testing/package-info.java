/** What the tests of several packages share. */
package org.nullcone.jobs.testing;
