package org.wormbench.tests.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.postprocess.Estimate;
import org.wormbench.imaging.Quantiles;
import org.wormbench.io.results.SeriesGroup;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RealData;

/** WormPose's pipeline on its sample, with the network alone. */
class WormPoseBenchmark {
  private static final int MINUTES = 13;
  private static final double LEAST_SCORE = 0.7;

  @Test
  void imageErrors(@TempDir Path folder) throws IOException {
    Path sample = RealData.get("wormpose-sample");
    Product.run(Product.in(folder, "datagen", "sample_data", sample)).succeeded();
    Figures.show(
        "seconds to train", TimedRun.of(folder, "train", sample, "--minutes", MINUTES).seconds());
    Figures.show("seconds to predict", TimedRun.of(folder, "predict", sample).seconds());

    Path results = folder.resolve("experiments/wormpose-sample/results/wormpose-sample/results.h5");
    Lines labels = Lines.read(sample.resolve("features.h5"), "skeletons");
    double[] scores =
        SeriesGroup.read(results, "unaligned", 15).series().rows().stream()
            .mapToDouble(row -> row.stream().mapToDouble(Estimate::score).max().orElse(0))
            .toArray();

    for (boolean labelled : new boolean[] {true, false}) {
      double[] some =
          IntStream.range(0, scores.length)
              .filter(i -> labels.lines().get(i) != null == labelled)
              .mapToDouble(i -> scores[i])
              .toArray();
      String name = some.length + (labelled ? " labelled" : " unlabelled") + " frames, ";
      Figures.show(
          name + "under image error 0.3",
          Arrays.stream(some).filter(score -> score > LEAST_SCORE).count() / (double) some.length);
      Figures.show(name + "median image error", 1 - Quantiles.median(some));
    }
    Lines resolved = Lines.read(results, "resolved/skeletons");
    Figures.show("resolved, with a head", resolved.resolvedShare());
    Figures.show("head right", resolved.headRightShare(labels));
    Figures.atLeast(
        "all frames, under image error 0.3",
        Arrays.stream(scores).filter(score -> score > LEAST_SCORE).count() / (double) scores.length,
        0.98);
  }
}
