/** Telling strains apart. */
package org.wormbench.tests.acceptance.strain;
