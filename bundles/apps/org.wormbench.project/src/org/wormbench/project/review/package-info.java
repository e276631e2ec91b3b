/** Reading, segmenting and refitting single frames for proofreading, without a user interface. */
package org.wormbench.project.review;
