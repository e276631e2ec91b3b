/** The libtorch engine, for processors. */
package org.wormbench.network.torch;
