package org.wormbench.synthesis;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;

/** A crawl as a rig would film it. Frames are drawn on demand, and the same seed gives the same. */
public final class SimulatedRecording implements Recording {
  /** The stage takes this long to catch up with the worm. */
  private static final double STAGE_SECONDS = 0.5;

  private static final double BLUR_PX = 0.8;

  private final SimulatedRig rig;
  private final double framesPerSecond;
  private final long seed;
  private final List<Centerline> onPlate;
  private final double[] left;
  private final double[] top;

  /** Takes the head-first centerline in each frame, in body lengths. */
  public SimulatedRecording(
      List<Centerline> crawl, double framesPerSecond, SimulatedRig rig, long seed) {
    this.rig = rig;
    this.framesPerSecond = framesPerSecond;
    this.seed = seed;
    onPlate = crawl.stream().map(line -> line.transformed(rig.wormLengthPx(), 0, 0)).toList();
    left = new double[crawl.size()];
    top = new double[crawl.size()];
    double lag = Math.exp(-1 / (framesPerSecond * STAGE_SECONDS));
    for (int i = 0; i < left.length; i++) {
      double wantedLeft = onPlate.get(i).centreX() - rig.sidePx() / 2.0;
      double wantedTop = onPlate.get(i).centreY() - rig.sidePx() / 2.0;
      left[i] = i == 0 ? wantedLeft : wantedLeft + lag * (left[i - 1] - wantedLeft);
      top[i] = i == 0 ? wantedTop : wantedTop + lag * (top[i - 1] - wantedTop);
    }
  }

  /** The true centerline in a frame, head first, in its pixels. */
  public Centerline truth(int index) {
    return onPlate.get(index).transformed(1, -left[index], -top[index]);
  }

  @Override
  public Optional<Frame> frame(int index) {
    int side = rig.sidePx();
    Plane image = new Plane(side, side);
    new PlatePainter(rig, new ValueNoise(seed))
        .paint(image, left[index], top[index], onPlate.subList(0, index + 1));
    new WormPainter(rig, new ValueNoise(seed + 1)).paint(truth(index), image);
    image = expose(image, rig, seed * 1_000_003 + index);
    if (rig.has(Nuisance.MASKED)) {
      mask(image, truth(index));
    }
    if (rig.has(Nuisance.TEXT)) {
      burn(image, String.format(Locale.ROOT, "N2 plate 3  %05.2f s", index / framesPerSecond));
    }
    return Optional.of(image.toFrame());
  }

  /** Turns optical depth into what a camera sees, with its blur and its noise. */
  public static Plane expose(Plane depth, SimulatedRig rig, long seed) {
    illuminate(depth, rig);
    Plane image = Cv.blur(depth, BLUR_PX);
    SplittableRandom noise = new SplittableRandom(seed);
    for (int i = 0; i < image.values().length; i++) {
      image.values()[i] += (float) (rig.noiseLevels() * noise.nextGaussian());
    }
    return image;
  }

  private static void illuminate(Plane image, SimulatedRig rig) {
    int side = image.width();
    double falloff = rig.has(Nuisance.VIGNETTING) ? 1.0 / side / side : 0;
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        float depth = image.at(x, y);
        double level =
            rig.wormLevel()
                + (rig.plateLevel() - rig.wormLevel()) * (depth == 0 ? 1 : Math.exp(-depth));
        double dx = x - 0.4 * side;
        double dy = y - 0.45 * side;
        image.values()[y * side + x] = (float) (level * (1 - falloff * (dx * dx + dy * dy)));
      }
    }
  }

  private void mask(Plane image, Centerline worm) {
    for (int y = 0; y < image.height(); y++) {
      for (int x = 0; x < image.width(); x++) {
        boolean kept = false;
        for (int point = 0; point < worm.size() && !kept; point += 2) {
          kept = worm.distance(point, x, y) < 1.2 * rig.wormWidthPx();
        }
        image.values()[y * image.width() + x] = kept ? Math.max(1, image.at(x, y)) : 0;
      }
    }
  }

  private void burn(Plane image, String words) {
    Plane text = Cv.text(words, image.height() / 18);
    float ink = rig.wormLevel() < rig.plateLevel() ? 0 : 255;
    for (int y = 0; y < text.height(); y++) {
      for (int x = 0; x < Math.min(text.width(), image.width() - 4); x++) {
        int at = (y + 4) * image.width() + x + 4;
        image.values()[at] += text.at(x, y) * (ink - image.values()[at]);
      }
    }
  }

  @Override
  public int frameCount() {
    return onPlate.size();
  }

  @Override
  public OptionalDouble framesPerSecond() {
    return OptionalDouble.of(framesPerSecond);
  }

  @Override
  public void close() {
    // Nothing is held open.
  }
}
