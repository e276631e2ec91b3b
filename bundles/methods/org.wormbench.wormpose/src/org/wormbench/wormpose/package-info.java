/** The method of Hebert et al. 2021: its crops, its network and its loss. */
package org.wormbench.wormpose;
