package org.wormbench.tests.support;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.io.boxes.BoxFormat;
import org.wormbench.io.boxes.BoxedImage;
import org.wormbench.io.images.StillImages;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.shapes.CrawlSimulator;
import org.wormbench.synthesis.PlateStill;
import org.wormbench.synthesis.PlateStyle;

/** Simulated stills with their true boxes. */
public final class Plates {
  /** Adults and eggs on a lawn. */
  public static final PlateStyle LAYING =
      new PlateStyle(PlateStyle.Ground.LAWN, false, 110, 9, 0.8, 5, 0.5, 0.7, 0.04, 0.2);

  private static final List<Centerline> POSTURES =
      CrawlSimulator.simulate(
          List.of(
              CrawlMove.FORWARD,
              CrawlMove.OMEGA_TURN,
              CrawlMove.FORWARD,
              CrawlMove.REVERSAL,
              CrawlMove.FORWARD),
          5,
          77);

  private Plates() {}

  /** One plate. */
  public static PlateStill of(PlateStyle style, int sidePx, long seed) {
    return PlateStill.draw(
        style,
        sidePx,
        random -> {
          double turn = random.nextDouble(2 * Math.PI);
          return Centerline.ofAngles(
              DoubleStream.of(POSTURES.get(random.nextInt(POSTURES.size())).tangentAngles())
                  .map(angle -> angle + turn)
                  .toArray(),
              1);
        },
        new SplittableRandom(seed));
  }

  /** Writes some as plate1.png and so on, with their boxes in a format. */
  public static Path write(List<PlateStill> plates, BoxFormat format, Path folder)
      throws IOException {
    List<BoxedImage> images = new ArrayList<>();
    for (PlateStill plate : plates) {
      String name = "plate" + (images.size() + 1) + ".png";
      RecordingFiles.write(plate.image(), BufferedImage.TYPE_BYTE_GRAY, folder.resolve(name));
      images.add(
          new BoxedImage(
              folder.resolve(name),
              name,
              new StillImages.Size(plate.image().width(), plate.image().height()),
              plate.marks()));
    }
    for (Map.Entry<String, String> file : format.files(images, "Simulated").entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    return folder;
  }

  /** The same for so many of one style, from a seed on. */
  public static Path write(PlateStyle style, int sidePx, int count, long seed, Path folder)
      throws IOException {
    return write(
        LongStream.range(seed, seed + count).mapToObj(own -> of(style, sidePx, own)).toList(),
        BoxFormat.VOC,
        folder);
  }
}
