/** Models, their files, and how they are run and trained on any engine. */
package org.wormbench.network;
