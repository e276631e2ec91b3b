/** What an experiment adds to a track: its stimuli, and the regions of its plate. */
package org.wormbench.behavior.assay;
