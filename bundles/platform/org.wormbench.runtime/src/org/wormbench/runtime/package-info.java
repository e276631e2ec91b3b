/** The release's version, and helpers for lists. */
package org.wormbench.runtime;
