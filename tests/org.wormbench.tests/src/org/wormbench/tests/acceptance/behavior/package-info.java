/** Tests of states, body waves, reversals, turns and the behaviour command. */
package org.wormbench.tests.acceptance.behavior;
