/** The command line, as a user meets it. */
package org.wormbench.tests.acceptance.cli;
