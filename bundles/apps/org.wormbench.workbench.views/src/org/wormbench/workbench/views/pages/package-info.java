/** The welcome page, the lists of recordings, jobs and plug-ins, and the status line. */
package org.wormbench.workbench.views.pages;
