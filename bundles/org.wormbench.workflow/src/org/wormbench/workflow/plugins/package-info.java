/** Labs' own bundles: finding them, starting them, and saying why one failed. */
package org.wormbench.workflow.plugins;
