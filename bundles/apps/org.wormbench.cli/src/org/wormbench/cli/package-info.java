/** The command line: a headless Equinox application over the workflows. */
package org.wormbench.cli;
