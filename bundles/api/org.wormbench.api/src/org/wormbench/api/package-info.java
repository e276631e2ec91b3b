/**
 * What every part of Wormbench shares: services, progress and errors.
 *
 * <p>This package and those below it are the published API. They have no user interface and no
 * native code, and a bundle written against one release keeps working in later ones.
 */
package org.wormbench.api;
