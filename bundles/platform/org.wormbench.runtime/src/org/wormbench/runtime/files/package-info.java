/** Result folders, locks, run records and files that are replaced atomically. */
package org.wormbench.runtime.files;
