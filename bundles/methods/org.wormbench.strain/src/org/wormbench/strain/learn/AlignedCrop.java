package org.wormbench.strain.learn;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;

/**
 * A worm's image for the autoencoder. It is scaled to one length, turned so that the head is on the
 * left, and runs from 0 on the plate to about 1 on the body. So an embedding says little of the rig
 * or of the worm's bearing, which the paper suspects of misleading its classifier.
 */
public record AlignedCrop(byte[] levels) {
  /** Its width and its height. */
  public static final int SIDE = 128;

  private static final double BODY_PX = 120;

  /** The plate's level is read this many body lengths to each side of the centerline. */
  private static final double BESIDE = 0.1;

  private static final float LEVELS_A_UNIT = 160;

  /** Takes a head-first centerline, and the worm's usual length. */
  public static AlignedCrop of(Frame frame, Centerline line, double lengthPx) {
    double step = lengthPx / BODY_PX;
    int factor = Math.max(1, (int) step);
    Box window = line.bounds().grown((int) (0.8 * lengthPx)).clipped(frame.width(), frame.height());
    byte[] levels = new byte[SIDE * SIDE];
    if (Math.min(window.width(), window.height()) < 2 * factor) {
      return new AlignedCrop(levels);
    }
    Plane image = Plane.binned(frame, window, factor);
    Centerline own =
        line.transformed(
            1.0 / factor, (0.5 - window.x()) / factor - 0.5, (0.5 - window.y()) / factor - 0.5);
    double[] angles = own.tangentAngles();
    double body = level(image, own, angles, 0);
    double aside = BESIDE * lengthPx / factor;
    double plate = (level(image, own, angles, aside) + level(image, own, angles, -aside)) / 2;
    double gain = LEVELS_A_UNIT / Math.copySign(Math.max(1, Math.abs(body - plate)), body - plate);
    double cos = step / factor * Math.cos(StatUtils.mean(angles));
    double sin = step / factor * Math.sin(StatUtils.mean(angles));
    double middleX = own.centreX();
    double middleY = own.centreY();
    for (int i = 0; i < levels.length; i++) {
      double along = i % SIDE - (SIDE - 1) / 2.0;
      double across = Math.floorDiv(i, SIDE) - (SIDE - 1) / 2.0;
      double x = middleX + along * cos - across * sin;
      double y = middleY + along * sin + across * cos;
      // A masked video is 0 where nothing was kept.
      if (image.contains(x, y)
          && (body > plate || image.at((int) Math.round(x), (int) Math.round(y)) > 0)) {
        levels[i] =
            (byte) Math.max(0, Math.min(255, Math.round(gain * (image.sample(x, y) - plate))));
      }
    }
    return new AlignedCrop(levels);
  }

  /** The median along a line that keeps some distance from the centerline. */
  private static double level(Plane image, Centerline line, double[] angles, double aside) {
    return Quantiles.median(
        IntStream.range(0, angles.length)
            .mapToDouble(
                i ->
                    image.sample(
                        line.x(i) - aside * Math.sin(angles[i]),
                        line.y(i) + aside * Math.cos(angles[i])))
            .toArray());
  }

  /** Its pixels, row by row. */
  public float[] values() {
    return moved(0, 0, false, false);
  }

  /** The same after a shift and flips. */
  float[] moved(int right, int down, boolean flipAcross, boolean flipDown) {
    float[] values = new float[levels.length];
    for (int y = Math.max(0, down); y < Math.min(SIDE, SIDE + down); y++) {
      int row = SIDE * (flipDown ? SIDE - 1 - y + down : y - down);
      for (int x = Math.max(0, right); x < Math.min(SIDE, SIDE + right); x++) {
        values[y * SIDE + x] =
            (levels[row + (flipAcross ? SIDE - 1 - x + right : x - right)] & 0xff) / LEVELS_A_UNIT;
      }
    }
    return values;
  }
}
