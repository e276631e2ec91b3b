/** A long recording as overlapping parts, which any process can solve and store. */
package org.wormbench.body.parts;
