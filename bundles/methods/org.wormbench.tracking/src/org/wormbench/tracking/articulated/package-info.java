/** The articulated models of Huang et al. 2007. */
package org.wormbench.tracking.articulated;
