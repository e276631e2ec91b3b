/** The service that adds a view to the workbench. It is the one part of the API that needs SWT. */
package org.wormbench.api.ui;
