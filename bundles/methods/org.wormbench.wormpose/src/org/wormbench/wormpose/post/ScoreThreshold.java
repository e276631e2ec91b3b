package org.wormbench.wormpose.post;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.postprocess.Footage;
import org.wormbench.api.postprocess.PoseSeries;
import org.wormbench.api.postprocess.PostProcessor;
import org.wormbench.api.postprocess.PostSettings;
import org.wormbench.imaging.Quantiles;

/** Drops the rows that score badly. */
@Component
public final class ScoreThreshold implements PostProcessor {
  private static final int CALIBRATION_ROWS = 500;
  private static final int ANGLES = 100;

  /**
   * A label is scored with its own frame's texture, which flatters it. A right prediction, with
   * another frame's texture and a network's inexactness, has up to about this many times its error.
   */
  private static final double ALLOWANCE = 5;

  private static final double LEAST_ERROR = 0.1;
  private static final double MOST_ERROR = 0.5;

  @Override
  public String id() {
    return "threshold";
  }

  @Override
  public String help() {
    return "Drops a frame whose best score is below a threshold, which can be calibrated on the labelled frames.";
  }

  /** The threshold that suits a recording whose labelled frames have these scores. */
  public static double calibrated(double[] labelScores) {
    double error = ALLOWANCE * (1 - Quantiles.of(labelScores, 0.05));
    return 1 - Math.max(LEAST_ERROR, Math.min(MOST_ERROR, error));
  }

  @Override
  public PoseSeries apply(
      PoseSeries series, Footage footage, PostSettings settings, Progress progress) {
    double threshold =
        settings
            .scoreThreshold()
            .orElseGet(() -> calibrate(series.rows().size(), footage, progress));
    return series.withRows(
        row ->
            series.rows().get(row).stream().anyMatch(estimate -> estimate.score() >= threshold)
                ? series.rows().get(row)
                : List.of());
  }

  private static double calibrate(int rowCount, Footage footage, Progress progress) {
    int[] labelled =
        IntStream.range(0, rowCount).filter(row -> footage.label(row).isPresent()).toArray();
    int[] rows =
        IntStream.iterate(
                0, i -> i < labelled.length, i -> i + 1 + labelled.length / CALIBRATION_ROWS)
            .map(i -> labelled[i])
            .toArray();
    double threshold =
        calibrated(
            footage.shots(rows).parallelStream()
                .flatMap(Optional::stream)
                .mapToDouble(shot -> Reconstruction.ofOwnLabel(shot.template(), ANGLES).score())
                .toArray());
    progress.note(
        String.format(
            Locale.ROOT, "The labelled frames give a score threshold of %.2f.", threshold));
    return threshold;
  }
}
