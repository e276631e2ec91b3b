package org.wormbench.tests.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.api.Progress;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.api.synthesis.Synthesizer;
import org.wormbench.api.synthesis.Template;
import org.wormbench.imaging.Quantiles;
import org.wormbench.io.results.TrainingData;
import org.wormbench.runtime.services.Services;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.Run;

/** Images a second on one thread, at 90 px, the drawing of the posture included. */
class SynthesisBenchmark {
  private static final int SIDE = 90;
  private static final int IMAGES = 30_000;

  @ParameterizedTest
  @ValueSource(strings = {"warp", "procedural"})
  void oneCore(String id, @TempDir Path folder) {
    Run.of(
            "datagen",
            "sample_data",
            RealData.get("wormpose-sample"),
            "--work_dir",
            folder,
            "--image_size",
            SIDE)
        .succeeded();
    List<Template> templates =
        TrainingData.read(folder.resolve("wormpose-sample/training_data/frames.h5")).frames();
    ShapeGenerator.Prior prior =
        Services.named(ShapeGenerator.class, "mixture").prepare(List.of(), 1, Progress.NONE);
    Synthesizer.Painter painter = Services.named(Synthesizer.class, id).prepare(templates);
    SplittableRandom random = new SplittableRandom(1);
    double[] rates = new double[3];
    for (int run = 0; run < rates.length; run++) {
      long began = System.nanoTime();
      long pixels = 0;
      for (int i = 0; i < IMAGES; i++) {
        pixels +=
            painter
                .draw(prior.sample(random), SIDE, Synthesizer.Framing.NATURAL, random)
                .image()
                .width();
      }
      rates[run] = 1e9 * pixels / SIDE / (System.nanoTime() - began);
    }
    Figures.show(id + ", images a second", Quantiles.median(rates));
  }
}
