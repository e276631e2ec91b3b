package org.wormbench.wormpose.post;

import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.postprocess.Footage;
import org.wormbench.api.postprocess.PoseSeries;
import org.wormbench.api.postprocess.PostProcessor;
import org.wormbench.api.postprocess.PostSettings;
import org.wormbench.signal.Splines;

/** The interpolation of the published paper. */
@Component
public final class SplineInterpolation implements PostProcessor {
  @Override
  public String id() {
    return "spline";
  }

  @Override
  public String help() {
    return "Fills short gaps with a cubic spline through each angle, and drops short segments.";
  }

  @Override
  public PoseSeries apply(
      PoseSeries series, Footage footage, PostSettings settings, Progress progress) {
    return SeriesSegment.interpolate(series, settings, Splines::interpolating);
  }
}
