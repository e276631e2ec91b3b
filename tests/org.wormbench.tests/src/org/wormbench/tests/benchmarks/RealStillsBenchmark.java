package org.wormbench.tests.benchmarks;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.api.recording.Frame;
import org.wormbench.commands.detect.LabellingFolder;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.io.images.StillImages;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;
import org.wormbench.tests.support.StillScore;

/** The built-in detector with its defaults on real stills, as they are and saved in other ways. */
class RealStillsBenchmark {
  private static final float JPEG_QUALITY = 0.7f;

  @TempDir Path folder;
  @RegisterExtension final Targets targets = new Targets();

  private Path detect(Path images, String name) {
    Run.of("detect", "run", images, "--out", folder.resolve(name)).succeeded();
    return folder.resolve(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fiok", "mating", "quantworm-well2", "quantworm-well9"})
  void counts(String name) throws IOException {
    Path set = RealData.get("real-stills/" + name);
    StillScore plain = StillScore.of(set, detect(set.resolve("images"), "plain"));
    Figures.show(name + ", eggs", plain.eggs());
    Figures.show(name + ", worms' precision", plain.precision());
    Figures.show(name + ", worms' recall", plain.recall());
    targets.atLeast(name + ", right", plain.isRight() ? 1 : 0, 1);
    targets.atMost(name + ", good", plain.isGood() ? 1 : 0, plain.isRight() ? 1 : 0);
    for (String way : List.of("0.7", "1.5", "inverted", "jpeg")) {
      StillScore other =
          StillScore.of(set, detect(saved(set.resolve("images"), way), way + "-boxes"));
      double change =
          plain.trueEggs() > 0
              ? other.eggs() / (double) plain.eggs() - 1
              : other.worms() / (double) plain.worms() - 1;
      targets.atMost(name + ", " + way + ", change of the count", Math.abs(change), 0.05);
      if (plain.trueEggs() == 0) {
        targets.atMost(
            name + ", " + way + ", false eggs an image", other.eggs() / (double) other.images(), 2);
      }
    }
  }

  private Path saved(Path images, String way) throws IOException {
    Path copies = Files.createDirectory(folder.resolve(way));
    for (Path file : StillImages.filesUnder(images)) {
      Frame frame = LabellingFolder.read(file);
      Path copy = copies.resolve(file.getFileName() + ".png");
      switch (way) {
        case "inverted" ->
            RecordingFiles.write(
                RecordingFiles.frame(
                    frame.width(), frame.height(), (x, y) -> 255 - frame.level(x, y)),
                BufferedImage.TYPE_BYTE_GRAY,
                copy);
        case "jpeg" ->
            Photos.writeJpeg(
                frame,
                BufferedImage.TYPE_BYTE_GRAY,
                JPEG_QUALITY,
                copies.resolve(file.getFileName() + ".jpg"));
        default ->
            RecordingFiles.write(
                Cv.enlarged(Plane.binned(frame, Plane.whole(frame), 1), Double.parseDouble(way))
                    .toFrame(),
                BufferedImage.TYPE_BYTE_GRAY,
                copy);
      }
    }
    return copies;
  }

  /**
   * Each worm of BBBC010 has a mask. The worms of columns 1 to 12 are mostly alive, and the others
   * mostly dead.
   */
  @Test
  void bodies() throws IOException {
    Rows worms = Rows.of(detect(RealData.get("bbbc010/test"), "wells").resolve("worms.csv"));
    Rows fitted = worms.where("fit", "fitted");
    List<Path> masks = StillImages.filesUnder(RealData.get("bbbc010/masks"));
    DoubleStream.Builder areas = DoubleStream.builder();
    DoubleStream.Builder covered = DoubleStream.builder();
    int[][] shapes = new int[2][2];
    for (String image : fitted.texts("image").stream().distinct().toList()) {
      List<Bitmap> truth =
          masks.stream()
              .filter(mask -> mask.getFileName().toString().startsWith(image.substring(0, 3)))
              .map(LabellingFolder::read)
              .map(mask -> Plane.binned(mask, Plane.whole(mask), 1).above(0))
              .toList();
      for (CSVRecord row : fitted.where("image", image).all()) {
        ToDoubleFunction<Bitmap> share =
            mask ->
                IntStream.range(0, 25)
                        .filter(
                            i ->
                                mask.has(
                                    (int) Double.parseDouble(row.get("x_" + i)),
                                    (int) Double.parseDouble(row.get("y_" + i))))
                        .count()
                    / 25.0;
        Bitmap own = Collections.max(truth, Comparator.comparingDouble(share));
        covered.add(share.applyAsDouble(own));
        areas.add(Double.parseDouble(row.get("area_px2")) / own.pixels().length);
        shapes[Integer.parseInt(image.substring(1, 3)) > 12 ? 1 : 0][
            "straight".equals(row.get("shape")) ? 1 : 0]++;
      }
    }
    double[] ratios = areas.build().toArray();
    targets.atLeast(
        "worms that are fitted", fitted.all().size() / (double) worms.all().size(), 0.8);
    targets.atLeast(
        "lines that lie 80% on one worm",
        covered.build().map(share -> share >= 0.8 ? 1 : 0).average().orElseThrow(), 0.85);
    Stream.of(0.1, 0.5, 0.9)
        .forEach(
            share ->
                Figures.show(
                    "area over the mask's, quantile " + share, Quantiles.of(ratios, share)));
    Figures.show(
        "straight, in the live wells", shapes[0][1] / (double) (shapes[0][0] + shapes[0][1]));
    Figures.show(
        "straight, in the dead wells", shapes[1][1] / (double) (shapes[1][0] + shapes[1][1]));
  }
}
