package org.wormbench.shapes;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.wormbench.api.geometry.Centerline;

/** Simulates a worm on agar that makes a list of moves. The same seed gives the same crawl. */
public final class CrawlSimulator {
  /** A run of the usual kind: it turns after a reversal, and has both kinds of turn. */
  public static final List<CrawlMove> FORAGING =
      List.of(
          CrawlMove.FORWARD,
          CrawlMove.FORWARD,
          CrawlMove.REVERSAL,
          CrawlMove.OMEGA_TURN,
          CrawlMove.FORWARD,
          CrawlMove.PAUSE,
          CrawlMove.FORWARD,
          CrawlMove.DELTA_TURN,
          CrawlMove.FORWARD,
          CrawlMove.REVERSAL,
          CrawlMove.OMEGA_TURN,
          CrawlMove.FORWARD);

  /** The leading end takes this distance to follow a new curvature. */
  private static final double LAG = 0.035;

  private final SplittableRandom random;
  private final double framesPerSecond;
  private final CrawlingBody trail;
  private final WormBuild build;
  private final double speed;
  private final double wavenumber;
  private final double amplitude;
  private final double nodPhase;
  private final List<Centerline> frames = new ArrayList<>();
  private double phase;
  private double seconds;

  private CrawlSimulator(WormBuild build, long seed, double framesPerSecond) {
    this.build = build;
    this.framesPerSecond = framesPerSecond;
    random = new SplittableRandom(seed);
    trail = new CrawlingBody(random.nextDouble(2 * Math.PI));
    speed = random.nextDouble(0.18, 0.3);
    wavenumber = 2 * Math.PI / random.nextDouble(0.58, 0.75) / build.wavelength();
    amplitude = random.nextDouble(6, 9) / build.wavelength();
    nodPhase = random.nextDouble(2 * Math.PI);
    // The worm starts straight, so its first body length is crawled before the clock starts.
    seconds = -1.01 / speed;
    crawl(true, 1);
  }

  /** The head-first centerline in each frame, in body lengths on the plate. */
  public static List<Centerline> simulate(
      List<CrawlMove> moves, double framesPerSecond, long seed) {
    return simulate(moves, WormBuild.WILD_TYPE, framesPerSecond, seed);
  }

  /** The same, for a worm of some build. */
  public static List<Centerline> simulate(
      List<CrawlMove> moves, WormBuild build, double framesPerSecond, long seed) {
    CrawlSimulator simulator = new CrawlSimulator(build, seed, framesPerSecond);
    moves.forEach(simulator::make);
    return List.copyOf(simulator.frames);
  }

  private void make(CrawlMove move) {
    switch (move) {
      case FORWARD -> crawl(true, random.nextDouble(0.8, 1.2));
      case REVERSAL -> crawl(false, random.nextDouble(0.5, 0.9));
      case PAUSE -> pass(1);
      case OMEGA_TURN -> turn(random.nextDouble(11, 15), random.nextDouble(3.7, 4.2), true);
      case DELTA_TURN -> turn(random.nextDouble(10, 13), random.nextDouble(4.9, 5.6), false);
      case HAIRPIN -> hairpin();
      case SPIRAL -> spiral();
      case DEEP_BENDS -> bendDeeply();
      default -> throw new IllegalArgumentException(move.name());
    }
  }

  private void crawl(boolean forward, double distance) {
    double bias = random.nextDouble(-1, 1);
    for (int link = 0; link < distance * CrawlingBody.LINKS; link++) {
      phase += (forward ? 1 : -1) * wavenumber * CrawlingBody.STEP;
      step(forward, bias + amplitude * (forward ? Math.sin(phase) : -Math.sin(phase - wavenumber)));
    }
  }

  private void turn(double wildTypeCurvature, double radians, boolean slidesAlongItself) {
    double side = Math.copySign(1, Math.sin(phase + 1));
    double curvature = wildTypeCurvature / Math.sqrt(build.wavelength());
    steer(
        radians / curvature,
        side * curvature,
        slidesAlongItself ? -side * curvature : side * curvature);
    steer(0.3, 0, slidesAlongItself ? -side * curvature : 0);
    phase = side > 0 ? Math.PI : 0;
  }

  private void hairpin() {
    double side = Math.copySign(1, Math.sin(phase + 1));
    steer(random.nextDouble(0.05, 0.3), -side * random.nextDouble(3), 0);
    double curvature = 1 / (build.width() * random.nextDouble(0.5, 0.8));
    steer(random.nextDouble(3.1, 3.5) / curvature, side * curvature, side * curvature);
    // The head presses gently against the body as it slides along it.
    steer(random.nextDouble(0.2, 0.45), side * 3, -side * 12);
    phase = side > 0 ? Math.PI : 0;
  }

  /** An Archimedean spiral from the inside out, each turn of which lies against the last. */
  private void spiral() {
    double side = Math.copySign(1, Math.sin(phase + 1));
    double radius = build.width() * random.nextDouble(0.65, 1.4);
    double pitch = build.width() * random.nextDouble(0.9, 1.3);
    for (int link = random.nextInt(CrawlingBody.LINKS * 3 / 4, CrawlingBody.LINKS * 11 / 10);
        link > 0;
        link--) {
      step(true, side / radius);
      radius += pitch / (2 * Math.PI) * CrawlingBody.STEP / radius;
    }
    phase = side > 0 ? Math.PI : 0;
  }

  private void bendDeeply() {
    double side = Math.copySign(1, Math.sin(phase + 1));
    for (int bend = 0; bend < 3; bend++) {
      double curvature = random.nextDouble(5, 15) / Math.sqrt(build.wavelength());
      steer(random.nextDouble(1.2, 4.2) / curvature, side * curvature, -side * curvature);
      side = -side;
    }
    phase = side > 0 ? 0 : Math.PI;
  }

  /** Crawls forward at one curvature, or at another while the body is in the head's way. */
  private void steer(double distance, double free, double blocked) {
    for (int link = 0; link < distance * CrawlingBody.LINKS; link++) {
      step(true, blocked != free && trail.clearance(0.04) < build.width() ? blocked : free);
    }
  }

  private void step(boolean forward, double wantedCurvature) {
    double curvature = trail.leadingCurvature(forward);
    trail.advance(forward, curvature + (wantedCurvature - curvature) * CrawlingBody.STEP / LAG);
    pass(CrawlingBody.STEP / speed);
  }

  private void pass(double duration) {
    seconds += duration;
    while (frames.size() / framesPerSecond <= seconds) {
      double now = frames.size() / framesPerSecond;
      double nod = 0.3 * Math.sin(7.3 * now + nodPhase) + 0.2 * Math.sin(12.1 * now);
      frames.add(trail.line(nod, 1 + 0.015 * Math.sin(1.7 * now + nodPhase)));
    }
  }
}
