/** Code shared by single-worm and multi-worm methods. This package has times and sample frames. */
package org.wormbench.body;
