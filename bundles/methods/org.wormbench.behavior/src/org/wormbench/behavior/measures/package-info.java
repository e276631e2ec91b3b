/** The built-in measure services, and the running of all that are installed. */
package org.wormbench.behavior.measures;
