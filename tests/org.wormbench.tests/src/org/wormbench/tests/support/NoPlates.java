package org.wormbench.tests.support;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.CubicCurve2D;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;

/** Pictures that show no plate. */
public final class NoPlates {
  private static final int SIDE = 480;

  private NoPlates() {}

  /** One of text, noise, scribbles or dots. */
  public static Frame of(String kind, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Plane ink = new Plane(SIDE, SIDE);
    switch (kind) {
      case "text" ->
          IntStream.range(0, 12)
              .forEach(
                  row ->
                      write(
                          ink,
                          Cv.text(
                              random
                                  .ints(30, 'a', 'z' + 1)
                                  .mapToObj(Character::toString)
                                  .collect(Collectors.joining()),
                              22),
                          10 + 38 * row));
      case "noise" -> {
        IntStream.range(0, SIDE * SIDE).forEach(i -> ink.values()[i] = random.nextFloat(-4, 5));
      }
      default -> draw(ink, "dots".equals(kind), random);
    }
    Plane soft = Cv.blur(ink, "noise".equals(kind) ? 4 : 0.7);
    return RecordingFiles.frame(
        SIDE, SIDE, (x, y) -> (int) Math.max(0, Math.min(255, 230 - 190 * soft.at(x, y))));
  }

  private static void write(Plane ink, Plane text, int top) {
    for (int y = 0; y < Math.min(text.height(), SIDE - top); y++) {
      System.arraycopy(
          text.values(),
          y * text.width(),
          ink.values(),
          (top + y) * SIDE + 8,
          Math.min(text.width(), SIDE - 16));
    }
  }

  private static void draw(Plane ink, boolean dots, SplittableRandom random) {
    BufferedImage image = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D pen = image.createGraphics();
    for (int i = 0; i < 25; i++) {
      double[] at = random.doubles(8, 0, SIDE).toArray();
      pen.setStroke(new BasicStroke(random.nextInt(2, 9)));
      if (dots) {
        pen.fill(new Ellipse2D.Double(at[0], at[1], 4 + at[2] / 12, 4 + at[3] / 12));
      } else {
        pen.draw(new CubicCurve2D.Double(at[0], at[1], at[2], at[3], at[4], at[5], at[6], at[7]));
      }
    }
    pen.dispose();
    IntStream.range(0, SIDE * SIDE)
        .forEach(i -> ink.values()[i] = image.getRaster().getSample(i % SIDE, i / SIDE, 0) / 255f);
  }
}
