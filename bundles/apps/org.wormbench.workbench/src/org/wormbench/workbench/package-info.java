/** The e4 application: its start, its window's layout, and its menus and keys. */
package org.wormbench.workbench;
