/** Colours, icons and the widgets that all views share. */
package org.wormbench.workbench.theme;
