/** The workbench's state and actions, without widgets. It is used from the UI thread alone. */
package org.wormbench.workbench.state;
