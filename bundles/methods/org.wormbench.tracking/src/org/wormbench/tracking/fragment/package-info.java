/** Fragments of tracks, and the interface of the methods that find them. */
package org.wormbench.tracking.fragment;
