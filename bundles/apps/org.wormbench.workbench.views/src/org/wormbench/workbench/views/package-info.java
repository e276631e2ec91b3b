/** The built-in views, which register as a plug-in's would. */
package org.wormbench.workbench.views;
