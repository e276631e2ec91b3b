/** The command line: a headless Equinox application that runs the registered commands. */
package org.wormbench.cli;
