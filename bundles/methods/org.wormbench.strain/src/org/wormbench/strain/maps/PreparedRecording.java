package org.wormbench.strain.maps;

import java.util.Map;

/**
 * One recording, ready for a classifier.
 *
 * @param features a value for each of {@link MotionFeatures#NAMES}
 * @param seconds the time for which it has postures, over all its worms
 */
public record PreparedRecording(
    double[] features, Map<Embedding, PostureMap> maps, double seconds, double framesPerSecond) {}
