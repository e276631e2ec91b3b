/** From the measures of worms to comparisons of independent replicates. */
package org.wormbench.statistics.experiment;
