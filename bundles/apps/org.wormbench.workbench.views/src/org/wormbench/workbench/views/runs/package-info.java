/** The panels that start jobs, with forms made from their settings. */
package org.wormbench.workbench.views.runs;
