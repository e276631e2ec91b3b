package org.wormbench.wormpose.post;

import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.postprocess.Footage;
import org.wormbench.api.postprocess.PoseSeries;
import org.wormbench.api.postprocess.PostProcessor;
import org.wormbench.api.postprocess.PostSettings;
import org.wormbench.signal.SavitzkyGolayFilter;

/** The paper's smoothing, which treats the ends of a segment as SciPy does. */
@Component
public final class SavitzkyGolay implements PostProcessor {
  @Override
  public String id() {
    return "savitzky-golay";
  }

  @Override
  public String help() {
    return "Smooths each angle with a polynomial over a sliding window. It never reaches across a gap.";
  }

  @Override
  public PoseSeries apply(
      PoseSeries series, Footage footage, PostSettings settings, Progress progress) {
    SavitzkyGolayFilter smoothing =
        new SavitzkyGolayFilter(settings.smoothingWindow(), settings.polynomialOrder());
    return SeriesSegment.redraw(
        series, SeriesSegment.of(series, 0), (rows, values) -> smoothing.of(values));
  }
}
