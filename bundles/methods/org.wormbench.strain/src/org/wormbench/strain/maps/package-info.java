/** Recordings as maps of posture against time, and what is measured on them. */
package org.wormbench.strain.maps;
