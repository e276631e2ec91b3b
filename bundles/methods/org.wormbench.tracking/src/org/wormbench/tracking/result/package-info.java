/** The tracks and contacts that a run gives. */
package org.wormbench.tracking.result;
