/** The paper's steps after prediction, each as a post-processor. */
package org.wormbench.wormpose.post;
