package org.wormbench.tests.benchmarks;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.api.recording.Frame;
import org.wormbench.io.boxes.BoxSet;
import org.wormbench.io.boxes.BoxedImage;
import org.wormbench.synthesis.PlateStyle;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Plates;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.RecordingFiles;

/** The built-in detector's time for many small frames, and for one large photograph. */
class DetectorSpeedBenchmark {
  private static final int FRAMES = 500;

  @TempDir Path folder;
  @RegisterExtension final Targets targets = new Targets();

  @Test
  void framesBesideTheRelease() throws IOException {
    Path many = Files.createDirectory(folder.resolve("many"));
    List<BoxedImage> images = BoxSet.read(RealData.get("plate-boxes/test")).marked();
    for (int i = 0; i < FRAMES; i++) {
      Files.createSymbolicLink(
          many.resolve(i + ".jpg"), images.get(i % images.size()).image().toAbsolutePath());
    }
    // The first runs unpack the libraries.
    TimedRun.ofRelease(folder, "detect", "run", images.get(0).image(), "--out", "first");
    TimedRun.of(folder, "detect", "run", images.get(0).image(), "--out", "second");

    double released =
        TimedRun.ofRelease(folder, "detect", "run", many, "--out", "released").seconds();
    double seconds = TimedRun.of(folder, "detect", "run", many, "--out", "now").seconds();

    Figures.show("ms for each frame of 640 px, start-up included", 1000 * seconds / FRAMES);
    targets.atMost("time over the release's", seconds / released, 1.2);
  }

  /** A colour JPEG of 5,472 by 3,648 pixels, made of a simulated plate that is mirrored about. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 2.4})
  void aPhotograph(double zoom) throws IOException {
    Frame plate =
        Plates.of(
                new PlateStyle(
                    PlateStyle.Ground.LAWN, false, 190, 10, 0.06, 1, 0.5, 0.8, 0.04, 0.2),
                1600,
                1)
            .image();
    IntUnaryOperator mirrored =
        place -> Math.min(1599, Math.abs((int) (place / zoom) % 3200 - 1600));
    Photos.writeJpeg(
        RecordingFiles.frame(
            5472, 3648, (x, y) -> plate.level(mirrored.applyAsInt(x), mirrored.applyAsInt(y))),
        BufferedImage.TYPE_3BYTE_BGR,
        0.9f,
        folder.resolve("plate.jpg"));
    TimedRun.of(folder, "detect", "run", "plate.jpg", "--out", "first");

    TimedRun run = TimedRun.of(folder, "detect", "run", "plate.jpg", "--out", "out");

    String name = "20 megapixels with eggs of " + Math.round(10 * zoom) + " px";
    targets.atMost(name + ", seconds", run.seconds(), 5);
    targets.atMost(name + ", peak MB", run.peakMegabytes(), 1500);
  }
}
