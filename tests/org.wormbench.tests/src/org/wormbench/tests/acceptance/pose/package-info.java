/** The pose method, on real and on simulated recordings. */
package org.wormbench.tests.acceptance.pose;
