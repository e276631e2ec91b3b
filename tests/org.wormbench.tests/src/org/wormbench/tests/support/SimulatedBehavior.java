package org.wormbench.tests.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.behavior.posture.WormEvent;

/**
 * A simulated worm that roams and dwells, reverses and turns, with the truth of each. It follows
 * its own groove, but slips out of it a little and swings its head. Lengths are in body lengths.
 */
public final class SimulatedBehavior {
  private static final int LINKS = 240;
  private static final double MEAN_BOUT_SECONDS = 150;
  private static final int SLIPS = 5;

  private final SplittableRandom random;
  private final double rate;
  private final Consumer<Centerline> film;
  private final List<double[]> motionPrior = new ArrayList<>();
  private final List<Event> trueEvents = new ArrayList<>();
  private final BitSet roaming = new BitSet();
  private final double[] slips = new double[SLIPS];
  private final double pace;
  private final double wavenumber;
  private final double amplitude;
  private double head = 4 * LINKS;
  private int frames;
  private boolean roams;
  private DoubleSupplier bend;

  /**
   * Something that the worm did.
   *
   * @param clockwise whether a turn curls clockwise from the head, with y downward
   */
  public record Event(
      WormEvent.Kind kind, double startSeconds, double endSeconds, boolean clockwise) {}

  /**
   * Lives for some seconds, and hands on each frame's head-first centerline. It roams for about a
   * share of them.
   */
  public SimulatedBehavior(
      double seconds, double rate, double roamingShare, long seed, Consumer<Centerline> film) {
    this.rate = rate;
    this.film = film;
    random = new SplittableRandom(seed);
    pace = random.nextDouble(0.14, 0.26);
    wavenumber = 2 * Math.PI / random.nextDouble(0.58, 0.72);
    amplitude = random.nextDouble(5.5, 8);
    motionPrior.add(
        new double[] {
          random.nextDouble(20, 30), random.nextDouble(20, 30), random.nextDouble(7), 0
        });
    roams = random.nextDouble() < roamingShare;
    while (now() < seconds) {
      double mean = 2 * MEAN_BOUT_SECONDS * (roams ? roamingShare : 1 - roamingShare);
      double end =
          Math.min(seconds, now() + (mean == 0 ? 0 : 30 + mean * random.nextExponential()));
      while (now() < end) {
        if (roams) {
          roam();
        } else {
          dwell();
        }
      }
      roams = !roams;
    }
  }

  private double now() {
    return frames / rate;
  }

  private void roam() {
    crawl(random.nextDouble(1.5, 7), pace * random.nextDouble(0.8, 1.2));
    double choice = random.nextDouble();
    if (choice < 0.5) {
      reverse(random.nextDouble(0.15, 1.5));
    }
    if (choice > 0.25 && choice < 0.75) {
      turn(random.nextBoolean());
    }
  }

  private void dwell() {
    crawl(random.nextDouble(0.02, 0.09), random.nextDouble(0.02, 0.06));
    rest(random.nextDouble(2));
    if (random.nextDouble() < 0.04) {
      reverse(random.nextDouble(0.15, 0.35));
    } else {
      crawl(-random.nextDouble(0.005, 0.05), random.nextDouble(0.02, 0.06));
    }
    rest(random.nextDouble(0.5, 2));
  }

  private void reverse(double distance) {
    double start = now();
    crawl(-distance, pace * random.nextDouble(0.7, 1.3));
    trueEvents.add(new Event(WormEvent.Kind.REVERSAL, start, now(), false));
  }

  /** The bends are such that the canonical a3 peaks within the paper's range for each class. */
  private void turn(boolean deep) {
    double start = now();
    double radians = deep ? random.nextDouble(6.2, 7) : random.nextDouble(4, 4.7);
    motionPrior.subList((int) head + 2, motionPrior.size()).clear();
    // A turn deepens the next bend of the wave.
    double phase = motionPrior.get(motionPrior.size() - 1)[3];
    crawl((Math.PI - phase % Math.PI) / wavenumber, pace);
    double curvature = -Math.copySign(random.nextDouble(10, 14), Math.sin(phase));
    bend = () -> curvature;
    crawl(radians / Math.abs(curvature), pace * 0.8);
    bend = null;
    crawl(1, pace);
    trueEvents.add(
        new Event(
            deep ? WormEvent.Kind.DELTA_TURN : WormEvent.Kind.OMEGA_TURN,
            start,
            now(),
            curvature < 0));
  }

  private void crawl(double distance, double speed) {
    double goal = Math.max(LINKS, head + distance * LINKS);
    while (head != goal) {
      head += Math.copySign(Math.min(Math.abs(goal - head), speed / rate * LINKS), distance);
      head = Math.abs(goal - head) < 1e-6 ? goal : head;
      shoot();
    }
  }

  private void rest(double seconds) {
    for (int i = 0; i < seconds * rate; i++) {
      shoot();
    }
  }

  /** Each point of the groove is x, y, its direction and the phase of its wave. */
  private void shoot() {
    while (motionPrior.size() < head + 2) {
      double[] last = motionPrior.get(motionPrior.size() - 1);
      double angle =
          last[2]
              + (bend != null ? bend.getAsDouble() : amplitude * Math.sin(last[3])) / LINKS
              + 0.02 * random.nextGaussian();
      motionPrior.add(
          new double[] {
            last[0] + Math.cos(angle) / LINKS,
            last[1] + Math.sin(angle) / LINKS,
            angle,
            bend != null ? (bend.getAsDouble() > 0 ? Math.PI : 0) : last[3] + wavenumber / LINKS
          });
    }
    double kept = Math.exp(-1 / (0.7 * rate));
    Arrays.setAll(
        slips,
        k ->
            kept * slips[k]
                + Math.sqrt(1 - kept * kept) * (k == 0 ? 0.3 : 0.04) * random.nextGaussian());
    double[] angles = new double[Centerline.POINTS - 1];
    for (int i = 0; i < angles.length; i++) {
      double along = (i + 0.5) / angles.length;
      angles[i] = at(along, 2) + Math.PI + slips[0] * Math.pow(Math.max(0, 1 - along / 0.25), 2);
      for (int k = 1; k < SLIPS; k++) {
        angles[i] += slips[k] * Math.cos(Math.PI * k * along);
      }
    }
    Centerline body = Centerline.ofAngles(angles, 1);
    Centerline inGroove =
        Centerline.of(Centerline.POINTS, i -> at(i / 48.0, 0), i -> at(i / 48.0, 1));
    film.accept(
        body.transformed(
            1, inGroove.centreX() - body.centreX(), inGroove.centreY() - body.centreY()));
    roaming.set(frames++, roams);
  }

  private double at(double along, int part) {
    double place = head - along * LINKS;
    int below = (int) place;
    return motionPrior.get(below)[part]
        + (place - below) * (motionPrior.get(below + 1)[part] - motionPrior.get(below)[part]);
  }

  /** Its reversals and turns. */
  public List<Event> trueEvents() {
    return trueEvents;
  }

  /** Whether it roamed for most of a time. */
  public boolean roamed(double fromSeconds, double toSeconds) {
    int from = (int) Math.round(fromSeconds * rate);
    int to = (int) Math.min(frames, Math.round(toSeconds * rate));
    return 2 * roaming.get(from, to).cardinality() > to - from;
  }
}
