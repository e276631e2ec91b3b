package org.wormbench.strain.maps;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.wormbench.signal.SavitzkyGolayFilter;

/**
 * The resampling and basis that make recordings comparable. A model stores them for new recordings.
 *
 * @param reduced whether postures keep only what the modes can show. That is so if any recording
 *     came as amplitudes, as its kind of file would otherwise give a strain away.
 * @param framesPerSecond the rate that faster recordings are brought down to; 0 for none
 */
public record Preprocessing(PostureModes modes, boolean reduced, double framesPerSecond) {
  /** The eigenworms of the paper's embedding. */
  public static final int EMBEDDED = 6;

  private static final SavitzkyGolayFilter ALONG_BODY = new SavitzkyGolayFilter(5, 2);

  /** The map of any series. */
  public PostureMap map(List<PostureSeries> worms) {
    return PostureMap.of(
        worms.stream()
            .map(worm -> framesPerSecond > 0 ? worm.thinned(framesPerSecond) : worm)
            .toList());
  }

  /** The map of angles, from series of {@link PostureModes#ANGLES} angles. */
  public PostureMap ofAngles(List<PostureSeries> worms) {
    PostureMap angles = map(worms);
    return smoothed(reduced ? angles.times(modes.toAmplitudes()).times(modes.toAngles()) : angles);
  }

  /** The same from series of amplitudes. */
  public PostureMap ofAmplitudes(List<PostureSeries> worms) {
    return smoothed(map(worms).times(modes.toAngles()));
  }

  private static PostureMap smoothed(PostureMap angles) {
    double[][] responses =
        Stream.of(MatrixUtils.createRealIdentityMatrix(PostureModes.ANGLES).getData())
            .map(ALONG_BODY::of)
            .toArray(double[][]::new);
    return angles.times(MatrixUtils.createRealMatrix(responses).transpose().getData());
  }

  /** The embedding of eigenworms, from the map of angles. */
  public PostureMap eigenworms(PostureMap angles) {
    return angles.times(modes.first(EMBEDDED).toAmplitudes());
  }
}
