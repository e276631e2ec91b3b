/** The base of the views' canvases, with their axes and zoom. */
package org.wormbench.workbench.views.canvas;
