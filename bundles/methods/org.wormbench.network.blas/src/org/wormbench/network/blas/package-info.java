/** An engine that only predicts, on the OpenBLAS that OpenCV has loaded already. */
package org.wormbench.network.blas;
