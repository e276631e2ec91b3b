package org.wormbench.tests.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.signal.geometry.ObjectBox;
import org.wormbench.synthesis.PlateStyle;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Plates;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.Rows;

/**
 * The detector as it ships, on real images and on simulated eggs; and those eggs after a short
 * training.
 */
class BuiltInDetectorBenchmark {
  /** Each lies at the edge of the settings that the built-in model was trained on. */
  private static final Map<String, PlateStyle> HARD =
      new TreeMap<>(
          Map.of(
              "a rough lawn",
                  new PlateStyle(
                      PlateStyle.Ground.LAWN, false, 200, 10, 0.3, 8, 0.35, 0.9, 0.16, 0.55),
              "large blurred eggs in dark field",
                  new PlateStyle(
                      PlateStyle.Ground.LAWN, true, 230, 18, 0.2, 6, 0.6, 1.6, 0.05, 0.25),
              "a crowded chamber",
                  new PlateStyle(
                      PlateStyle.Ground.CHAMBER, false, 150, 8, 0.3, 45, 0.2, 0.8, 0.06, 0.1)));

  @TempDir Path folder;
  @RegisterExtension final Targets targets = new Targets();

  @ParameterizedTest
  @ValueSource(strings = {"plate-boxes", "bbbc010"})
  void realWorms(String set) throws IOException {
    targets.atLeast(
        set + ", AP",
        DetectionBenchmark.evaluate(folder, RealData.get(set + "/test")).numbers("ap")[0],
        "bbbc010".equals(set) ? 0.93 : 0.6);
  }

  @Test
  void eggs() throws IOException {
    for (Map.Entry<String, PlateStyle> style : HARD.entrySet()) {
      Path test = Plates.write(style.getValue(), 768, 20, 9000, folder.resolve(style.getKey()));
      judge(style.getKey(), DetectionBenchmark.evaluate(folder, test));
      Path others =
          Plates.write(
              style.getValue(), 768, 20, 8000, folder.resolve(style.getKey() + ", others"));
      Product.run(
              Product.in(
                  folder,
                  "detect",
                  "train",
                  others,
                  "--out",
                  "model",
                  "--overwrite",
                  "--samples",
                  6000))
          .succeeded();
      judge(
          style.getKey() + ", trained",
          DetectionBenchmark.evaluate(folder, test, "--model", "model"));
    }
  }

  private void judge(String name, Rows metrics) {
    Rows eggs = metrics.where("class", ObjectBox.EGG);
    double share = eggs.numbers("detections")[0] / eggs.numbers("true_boxes")[0];
    Figures.show(name + ", eggs", eggs.numbers("true_boxes")[0]);
    targets.atLeast(name + ", AP at IoU 0.3", eggs.numbers("ap")[0], 0.9);
    Figures.show(name + ", counted over true", share);
    targets.atMost(name + ", error of the count", Math.abs(share - 1), 0.05);
  }
}
