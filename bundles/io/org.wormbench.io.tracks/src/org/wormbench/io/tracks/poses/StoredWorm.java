package org.wormbench.io.tracks.poses;

import java.util.Map;
import org.wormbench.io.SkeletonRows;
import org.wormbench.io.tracks.LineOrientation;
import org.wormbench.io.tracks.SampleField;

/**
 * One worm of a {@code poses.h5}, whose skeletons are read on demand.
 *
 * @param details a value for each row, of those that the file has
 * @param usual the orientation of every row that does not state its own
 */
public record StoredWorm(
    SkeletonRows skeletons,
    double[] seconds,
    Map<SampleField, double[]> details,
    LineOrientation usual) {}
