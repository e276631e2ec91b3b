/**
 * The search through time that {@code pose} and {@code track} share: beam search, Viterbi and seam
 * repair.
 */
package org.wormbench.body.search;
