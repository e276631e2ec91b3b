/** The video view: frames, overlays, tools and the timeline. */
package org.wormbench.workbench.views.video;
