/** Telling strains apart. */
package org.wormbench.tests.strain;
