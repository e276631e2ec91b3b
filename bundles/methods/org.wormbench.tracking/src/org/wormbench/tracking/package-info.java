/** Follows any number of worms, and keeps their identities while they touch. */
package org.wormbench.tracking;
