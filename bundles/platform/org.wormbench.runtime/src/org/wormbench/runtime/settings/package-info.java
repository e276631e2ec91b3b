/**
 * One declaration of each setting, from which its flag, its help and its record in a run follow.
 */
package org.wormbench.runtime.settings;
