package org.wormbench.tests.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.commands.detect.LabellingFolder;
import org.wormbench.io.boxes.BoxSet;
import org.wormbench.io.boxes.BoxedImage;
import org.wormbench.signal.Sorted;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.Rows;

/** The built product, trained with its defaults, on the test folders. */
class DetectionBenchmark {
  private static final int FEW = 20;

  @TempDir Path folder;
  @RegisterExtension final Targets targets = new Targets();

  static Rows evaluate(Path folder, Path test, Object... flags) throws IOException {
    Product.run(
            Product.in(
                folder,
                Stream.concat(
                        Stream.of("detect", "evaluate", test, "--out", "out", "--overwrite"),
                        Stream.of(flags))
                    .toArray()))
        .succeeded();
    return Rows.of(folder.resolve("out/metrics.csv"));
  }

  private void trained(String name, Path train, Path test, double least) throws IOException {
    TimedRun training = TimedRun.of(folder, "detect", "train", train, "--out", name);
    targets.atMost(name + ", minutes of training", training.seconds() / 60, 20);
    targets.atMost(name + ", peak MB in training", training.peakMegabytes(), 6000);
    Rows metrics = evaluate(folder, test, "--model", name);
    targets.atLeast(name + ", AP", metrics.numbers("ap")[0], least);
    Stream.of("ap_at_min_score", "precision", "recall")
        .forEach(column -> Figures.show(name + ", " + column, metrics.numbers(column)[0]));
  }

  @Test
  void platesAndItsSpeed() throws IOException {
    Path test = RealData.get("plate-boxes/test");
    trained("plates", RealData.get("plate-boxes/train"), test, 0.95);

    Path many = Files.createDirectory(folder.resolve("many"));
    List<BoxedImage> images = BoxSet.read(test).marked();
    for (int i = 0; i < 1000; i++) {
      Files.createSymbolicLink(
          many.resolve(i + ".jpg"), images.get(i % images.size()).image().toAbsolutePath());
    }
    TimedRun run = TimedRun.of(folder, "detect", "run", many, "--model", "plates", "--out", "run");
    targets.atMost("ms for each of 1,000 frames, start-up included", run.seconds(), 65);
    targets.atMost("peak MB", run.peakMegabytes(), 2000);
  }

  @Test
  void twentyPlates() throws IOException {
    Path few = Files.createDirectory(folder.resolve("few"));
    for (BoxedImage image :
        Sorted.spread(BoxSet.read(RealData.get("plate-boxes/train")).marked(), FEW)) {
      LabellingFolder.save(
          Files.copy(image.image(), few.resolve(image.image().getFileName())),
          LabellingFolder.read(image.image()),
          Optional.of(image.marks()));
    }
    trained("twenty", few, RealData.get("plate-boxes/test"), 0.85);
  }

  @Test
  void wells() throws IOException {
    trained("wells", RealData.get("bbbc010/train"), RealData.get("bbbc010/test"), 0.85);
  }
}
