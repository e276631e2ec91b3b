/** The pose and behaviour views. */
package org.wormbench.workbench.views.plots;
