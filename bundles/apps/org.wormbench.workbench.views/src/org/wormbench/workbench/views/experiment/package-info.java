/** The views of a whole experiment: its table, its review queue and its comparison. */
package org.wormbench.workbench.views.experiment;
