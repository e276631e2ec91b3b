package org.wormbench.shapes;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.wormbench.api.geometry.Centerline;

/** Simulates a worm on agar that makes a list of moves. The same seed gives the same crawl. */
public final class CrawlSimulator {
  /** A run of the usual kind: it turns after a reversal, and has both kinds of turn. */
  public static final List<Move> FORAGING =
      List.of(
          Move.FORWARD,
          Move.FORWARD,
          Move.REVERSAL,
          Move.OMEGA_TURN,
          Move.FORWARD,
          Move.PAUSE,
          Move.FORWARD,
          Move.DELTA_TURN,
          Move.FORWARD,
          Move.REVERSAL,
          Move.OMEGA_TURN,
          Move.FORWARD);

  /** The leading end takes this distance to follow a new curvature. */
  private static final double LAG = 0.035;

  /** In an omega turn the head turns aside when it comes this near to the body. */
  private static final double CONTACT = 0.085;

  private final SplittableRandom random;
  private final double framesPerSecond;
  private final Trail trail;
  private final double speed;
  private final double wavenumber;
  private final double amplitude;
  private final double nodPhase;
  private final List<Centerline> frames = new ArrayList<>();
  private double phase;
  private double seconds;

  private CrawlSimulator(long seed, double framesPerSecond) {
    this.framesPerSecond = framesPerSecond;
    random = new SplittableRandom(seed);
    trail = new Trail(random.nextDouble(2 * Math.PI));
    speed = random.nextDouble(0.18, 0.3);
    wavenumber = 2 * Math.PI / random.nextDouble(0.58, 0.75);
    amplitude = random.nextDouble(6, 9);
    nodPhase = random.nextDouble(2 * Math.PI);
    // The worm starts straight, so its first body length is crawled before the clock starts.
    seconds = -1.01 / speed;
    crawl(true, 1);
  }

  /** The head-first centerline in each frame, in body lengths on the plate. */
  public static List<Centerline> simulate(List<Move> moves, double framesPerSecond, long seed) {
    CrawlSimulator simulator = new CrawlSimulator(seed, framesPerSecond);
    moves.forEach(simulator::make);
    return List.copyOf(simulator.frames);
  }

  private void make(Move move) {
    switch (move) {
      case FORWARD -> crawl(true, random.nextDouble(0.8, 1.2));
      case REVERSAL -> crawl(false, random.nextDouble(0.5, 0.9));
      case PAUSE -> pass(1);
      case OMEGA_TURN -> turn(random.nextDouble(11, 15), random.nextDouble(3.7, 4.2), true);
      case DELTA_TURN -> turn(random.nextDouble(10, 13), random.nextDouble(4.9, 5.6), false);
      default -> throw new IllegalArgumentException(move.name());
    }
  }

  private void crawl(boolean forward, double distance) {
    double bias = random.nextDouble(-1, 1);
    for (int link = 0; link < distance * Trail.LINKS; link++) {
      phase += (forward ? 1 : -1) * wavenumber * Trail.STEP;
      step(forward, bias + amplitude * (forward ? Math.sin(phase) : -Math.sin(phase - wavenumber)));
    }
  }

  private void turn(double curvature, double radians, boolean slidesAlongItself) {
    double side = Math.copySign(1, Math.sin(phase + 1));
    for (int link = 0; link < radians / curvature * Trail.LINKS; link++) {
      boolean blocked = slidesAlongItself && trail.clearance(0.04) < CONTACT;
      step(true, blocked ? -side * curvature : side * curvature);
    }
    for (int link = 0; link < 0.3 * Trail.LINKS; link++) {
      boolean blocked = slidesAlongItself && trail.clearance(0.04) < CONTACT;
      step(true, blocked ? -side * curvature : 0);
    }
    phase = side > 0 ? Math.PI : 0;
  }

  private void step(boolean forward, double wantedCurvature) {
    double curvature = trail.leadingCurvature(forward);
    trail.advance(forward, curvature + (wantedCurvature - curvature) * Trail.STEP / LAG);
    pass(Trail.STEP / speed);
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
