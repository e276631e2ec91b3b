/** The view in which boxes are drawn, and a model's suggestions are reviewed. */
package org.wormbench.workbench.views.boxes;
