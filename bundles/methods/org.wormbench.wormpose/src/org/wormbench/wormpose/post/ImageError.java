package org.wormbench.wormpose.post;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.postprocess.Estimate;
import org.wormbench.api.postprocess.Footage;
import org.wormbench.api.postprocess.PoseSeries;
import org.wormbench.api.postprocess.PostProcessor;
import org.wormbench.api.postprocess.PostSettings;

/** Scores and places each estimate. */
@Component
public final class ImageError implements PostProcessor {
  private static final int ROWS_AT_ONCE = 256;

  @Override
  public String id() {
    return "image-error";
  }

  @Override
  public String help() {
    return "Draws each posture with the looks of the nearest labelled frame, and scores and places it by its correlation with the real image.";
  }

  @Override
  public PoseSeries apply(
      PoseSeries series, Footage footage, PostSettings settings, Progress progress) {
    int[] filled =
        IntStream.range(0, series.rows().size())
            .filter(row -> !series.rows().get(row).isEmpty())
            .toArray();
    progress.begin("Scoring postures", filled.length);
    Map<Integer, List<Estimate>> scored = new ConcurrentHashMap<>();
    for (int from = 0; from < filled.length; from += ROWS_AT_ONCE) {
      progress.checkCancelled();
      int[] rows = Arrays.copyOfRange(filled, from, Math.min(filled.length, from + ROWS_AT_ONCE));
      List<Optional<Footage.Shot>> shots = footage.shots(rows);
      IntStream.range(0, rows.length)
          .parallel()
          .forEach(
              i ->
                  shots
                      .get(i)
                      .ifPresent(
                          shot ->
                              scored.put(
                                  rows[i],
                                  series.rows().get(rows[i]).stream()
                                      .map(estimate -> score(estimate, shot))
                                      .toList())));
      progress.advance(rows.length);
    }
    // An interpolated posture may have no image. It stays, without a score.
    return series.withRows(row -> scored.getOrDefault(row, series.rows().get(row)));
  }

  private static Estimate score(Estimate estimate, Footage.Shot shot) {
    Reconstruction match = Reconstruction.of(estimate.angles(), shot.template(), shot.image());
    return new Estimate(
        estimate.angles(),
        Optional.of(shot.toRecording(match.line())),
        match.score(),
        estimate.modes());
  }
}
