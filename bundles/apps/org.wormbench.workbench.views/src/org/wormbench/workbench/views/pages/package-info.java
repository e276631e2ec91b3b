/** The welcome page, and the lists of recordings, jobs and plug-ins. */
package org.wormbench.workbench.views.pages;
