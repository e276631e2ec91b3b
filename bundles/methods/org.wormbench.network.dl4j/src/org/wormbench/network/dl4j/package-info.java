/** The Deeplearning4j engines, for processors and for CUDA. */
package org.wormbench.network.dl4j;
