/** WormPose's method and its commands. */
package org.wormbench.tests.acceptance.wormpose;
