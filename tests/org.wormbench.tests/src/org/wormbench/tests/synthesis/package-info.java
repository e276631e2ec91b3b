/** Made-up postures, and images of them. */
package org.wormbench.tests.synthesis;
