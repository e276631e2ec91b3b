/**
 * The pose method: from a recording to a head-first centerline for every frame. {@link
 * org.wormbench.pose.PoseEstimator} is its entry, and docs/method.md explains it.
 */
package org.wormbench.pose;
