package org.wormbench.synthesis;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.synthesis.Synthesizer;

/** Puts a posture in a square image. */
final class PosturePlacement {
  /** The paper moves a worm by up to this share of the side. */
  private static final double SHIFT = 0.05;

  private static final double FILL_JITTER = 0.09;

  private PosturePlacement() {}

  /**
   * Places a posture near the middle.
   *
   * @param lengthPx its length, unless it is to fill the image
   * @param width its width, as a share of its length
   */
  static Centerline of(
      Centerline posture,
      int sidePx,
      Synthesizer.Framing framing,
      double lengthPx,
      double width,
      RandomGenerator random) {
    DoubleSummaryStatistics xs = span(posture, posture::x);
    DoubleSummaryStatistics ys = span(posture, posture::y);
    double across =
        Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin())
            + 0.8 * width * posture.length();
    double scale =
        framing == Synthesizer.Framing.NATURAL
            ? lengthPx / posture.length()
            : sidePx
                * (Synthesizer.FILLED_SHARE + random.nextDouble(-FILL_JITTER, FILL_JITTER))
                / across;
    double shift = SHIFT * sidePx * random.nextDouble();
    double direction = random.nextDouble(2 * Math.PI);
    return centred(
        posture,
        scale,
        (sidePx - 1) / 2.0 + shift * Math.cos(direction),
        (sidePx - 1) / 2.0 + shift * Math.sin(direction));
  }

  /** A line at a scale, with the middle of its bounding box at a place. */
  static Centerline centred(Centerline line, double scale, double x, double y) {
    DoubleSummaryStatistics xs = span(line, line::x);
    DoubleSummaryStatistics ys = span(line, line::y);
    return line.transformed(
        scale,
        x - scale * (xs.getMin() + xs.getMax()) / 2,
        y - scale * (ys.getMin() + ys.getMax()) / 2);
  }

  private static DoubleSummaryStatistics span(Centerline line, IntToDoubleFunction coordinate) {
    return IntStream.range(0, line.size()).mapToDouble(coordinate).summaryStatistics();
  }
}
