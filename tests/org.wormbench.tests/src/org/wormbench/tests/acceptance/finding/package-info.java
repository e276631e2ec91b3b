/** Finding worms on any rig, and the audit of what was found. */
package org.wormbench.tests.acceptance.finding;
