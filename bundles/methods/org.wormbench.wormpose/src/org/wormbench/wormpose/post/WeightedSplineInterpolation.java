package org.wormbench.wormpose.post;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.postprocess.Footage;
import org.wormbench.api.postprocess.PoseSeries;
import org.wormbench.api.postprocess.PostProcessor;
import org.wormbench.api.postprocess.PostSettings;
import org.wormbench.signal.Splines;

/** The interpolation of the preprint, Hebert et al. 2020. */
@Component
public final class WeightedSplineInterpolation implements PostProcessor {
  /** An angle is trusted to this share of its standard deviation. */
  private static final double DELTA = 0.02;

  /** This many frames from a gap the weight is a half, and it falls evenly to 0 at the gap. */
  private static final int FRAMES_AROUND = 3;

  @Override
  public String id() {
    return "weighted-spline";
  }

  @Override
  public String help() {
    return "As 'spline', but the curve may miss the frames, most of all those beside a gap, which are the noisiest.";
  }

  @Override
  public PoseSeries apply(
      PoseSeries series, Footage footage, PostSettings settings, Progress progress) {
    return SeriesSegment.interpolate(series, settings, WeightedSplineInterpolation::curve);
  }

  private static double[] curve(int[] rows, double[] values) {
    double tolerance = DELTA * Math.sqrt(StatUtils.populationVariance(values)) + 1e-9;
    double[] tolerances = new double[rows.length];
    Arrays.setAll(tolerances, i -> tolerance / weight(rows, i));
    return Splines.smoothing(rows, values, tolerances);
  }

  private static double weight(int[] rows, int index) {
    for (int away = 1; away <= FRAMES_AROUND; away++) {
      if (index >= away && rows[index] - rows[index - away] > away
          || index + away < rows.length && rows[index + away] - rows[index] > away) {
        return 0.5 * away / FRAMES_AROUND;
      }
    }
    return 1;
  }
}
