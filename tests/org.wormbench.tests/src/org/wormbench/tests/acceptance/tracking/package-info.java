/** Tests of following several worms. */
package org.wormbench.tests.acceptance.tracking;
