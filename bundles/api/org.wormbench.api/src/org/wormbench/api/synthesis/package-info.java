/** The services that make up postures, and images of worms in them, to train networks on. */
package org.wormbench.api.synthesis;
