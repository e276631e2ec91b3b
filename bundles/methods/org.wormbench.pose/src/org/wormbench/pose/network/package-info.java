/** The network that proposes postures from one image, and how it is trained. */
package org.wormbench.pose.network;
