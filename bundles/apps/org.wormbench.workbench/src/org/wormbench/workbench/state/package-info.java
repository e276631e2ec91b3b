/**
 * What the workbench knows and does, apart from how it is shown. It is used from the UI thread
 * alone.
 */
package org.wormbench.workbench.state;
