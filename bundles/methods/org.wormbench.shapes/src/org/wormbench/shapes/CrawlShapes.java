package org.wormbench.shapes;

import java.util.List;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.synthesis.ShapeGenerator;

/** Draws postures straight from a library, each bent a little. */
@Component
public final class CrawlShapes implements ShapeGenerator {
  private static final int POSTURES = 60_000;

  /** A real worm slips out of its groove. That is drawn as this many smooth bends. */
  private static final int SLIPS = 8;

  private static final double SLIP_RADIANS = 0.16;
  private static final double[][] BENDS = new double[SLIPS][AnglePostures.ANGLES];

  static {
    for (int bend = 0; bend < SLIPS; bend++) {
      for (int i = 0; i < AnglePostures.ANGLES; i++) {
        BENDS[bend][i] =
            Math.cos(Math.PI * (bend + 1) * (i + 0.5) / AnglePostures.ANGLES) / Math.sqrt(bend + 1);
      }
    }
  }

  @Override
  public String id() {
    return "crawl";
  }

  @Override
  public String help() {
    return "Postures from simulated crawls and from your own library, each bent a little. They stay closer to what a body can do than a mixture's.";
  }

  @Override
  public Prior prepare(List<Centerline> own, long seed, Progress progress) {
    List<double[]> library = PostureLibrary.of(own, POSTURES, seed, progress);
    return random ->
        AnglePostures.laidAnyWay(
            slipped(library.get(random.nextInt(library.size())), random), random);
  }

  private static double[] slipped(double[] posture, RandomGenerator random) {
    double[] angles = posture.clone();
    double spread = SLIP_RADIANS * random.nextDouble(0.2, 1.4);
    for (double[] bend : BENDS) {
      double amount = spread * random.nextGaussian();
      for (int i = 0; i < angles.length; i++) {
        angles[i] += amount * bend[i];
      }
    }
    return angles;
  }
}
