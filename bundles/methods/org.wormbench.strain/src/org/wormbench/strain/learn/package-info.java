/** The classifiers and the autoencoder. */
package org.wormbench.strain.learn;
