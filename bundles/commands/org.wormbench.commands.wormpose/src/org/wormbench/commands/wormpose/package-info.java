/** WormPose's eight commands, with its arguments, its flags and its files. */
package org.wormbench.commands.wormpose;
