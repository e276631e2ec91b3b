/** Tierpsy's summary features, by their names. */
package org.wormbench.features.summary;
