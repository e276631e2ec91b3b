package org.wormbench.wormpose.post;

import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.postprocess.Estimate;
import org.wormbench.api.postprocess.Footage;
import org.wormbench.api.postprocess.PoseSeries;
import org.wormbench.api.postprocess.PostProcessor;
import org.wormbench.api.postprocess.PostSettings;
import org.wormbench.signal.Angles;

/** Adds each posture's modes. */
@Component
public final class EigenwormModes implements PostProcessor {
  @Override
  public String id() {
    return "eigenworms";
  }

  @Override
  public String help() {
    return "Projects each posture, less its mean angle, on the eigenworms that you give.";
  }

  @Override
  public PoseSeries apply(
      PoseSeries series, Footage footage, PostSettings settings, Progress progress) {
    return series.withRows(
        row ->
            series.rows().get(row).stream()
                .map(
                    estimate ->
                        new Estimate(
                            estimate.angles(),
                            estimate.line(),
                            estimate.score(),
                            Angles.modes(estimate.angles(), settings.eigenworms())))
                .toList());
  }
}
