/** Tests that drive the real workbench, and of the edits and projects behind it. */
package org.wormbench.tests.ui;
