package org.wormbench.tests.support;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.shapes.CrawlSimulator;
import org.wormbench.synthesis.Nuisance;
import org.wormbench.synthesis.SimulatedRig;

/** Simulated worms that meet, as their true centerlines in the pixels of a square frame. */
public record Encounter(List<List<Centerline>> worms, int sidePx) {
  /** That of Huang et al. 2007. */
  public static final double RATE = 8;

  static final double LENGTH_PX = 95;
  private static final double SLENDERNESS = 12.5;

  /** How they meet. */
  public enum Kind {
    /** At an angle of 40 to 140 degrees. */
    CROSSING,
    /** Within 20 degrees of head on. */
    HEAD_ON,
    /** Side by side, for 10 s or more. */
    PARALLEL,
    /** Three cross at one spot. */
    THREE,
    /** One makes an omega turn as they cross. */
    COIL,
    /** They touch and push, the same way or opposite ways, and never overlap. */
    PUSHING
  }

  /** An encounter that begins and ends apart. In half of them, a worm backs up while they touch. */
  public static Encounter of(Kind kind, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> attempt(kind, random))
        .filter(Encounter::beginsAndEndsApart)
        .findFirst()
        .orElseThrow();
  }

  private boolean beginsAndEndsApart() {
    BitSet touching = Identities.touching(worms);
    return touching.nextSetBit(0) >= RATE && touching.length() <= frames() - RATE;
  }

  private static Encounter attempt(Kind kind, SplittableRandom random) {
    boolean backs = random.nextBoolean();
    List<CrawlMove> plain = Collections.nCopies(9, CrawlMove.FORWARD);
    List<CrawlMove> eventful = new ArrayList<>(plain);
    eventful.add(
        2,
        kind == Kind.COIL ? CrawlMove.OMEGA_TURN : backs ? CrawlMove.REVERSAL : CrawlMove.FORWARD);
    double heading = random.nextDouble(7);
    long own = random.nextLong();
    List<Centerline> first = crawl(eventful, own, random);
    int meets = CrawlSimulator.simulate(plain.subList(0, 2), RATE, own).size();
    if (kind == Kind.PUSHING) {
      return framed(
          Pushing.of(
                  aimed(first, meets, 0, 0, 0),
                  aimed(
                      crawl(plain, random.nextLong(), random),
                      meets,
                      random.nextBoolean() ? 0 : Math.PI,
                      random.nextDouble(-30, 30),
                      0),
                  meets,
                  LENGTH_PX / SLENDERNESS,
                  random)
              .stream()
              .map(worm -> turned(worm, heading, 0, 0))
              .toList());
    }
    if (kind == Kind.PARALLEL) {
      return framed(sideBySide(aimed(first, meets, heading, 0, 0), random));
    }
    List<List<Centerline>> worms = new ArrayList<>(List.of(aimed(first, meets, heading, 0, 0)));
    for (int other = 1; other < (kind == Kind.THREE ? 3 : 2); other++) {
      double angle =
          Math.toRadians(
              kind == Kind.HEAD_ON
                  ? random.nextDouble(160, 200)
                  : kind == Kind.THREE
                      ? other * 120 + random.nextDouble(-30, 30)
                      : random.nextDouble(40, 140));
      worms.add(
          aimed(
              crawl(plain, random.nextLong(), random),
              meets,
              heading + angle,
              random.nextDouble(-8, 8),
              random.nextDouble(-8, 8)));
    }
    return framed(
        worms.stream()
            .map(worm -> worm.subList(0, Math.min(worm.size(), meets + (int) (14 * RATE))))
            .toList());
  }

  /** Worms that forage all over a plate, stay in view, and begin apart. */
  public static Encounter scattered(int count, int sidePx, int frames, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<List<Centerline>> worms = new ArrayList<>();
    while (worms.size() < count) {
      List<Centerline> worm =
          aimed(
              crawl(CrawlSimulator.FORAGING, random.nextLong(), random).subList(0, frames),
              frames / 2,
              random.nextDouble(7),
              random.nextDouble(sidePx),
              random.nextDouble(sidePx));
      if (worm.stream()
              .map(line -> line.bounds().grown(10))
              .allMatch(box -> box.equals(box.clipped(sidePx, sidePx)))
          && worms.stream()
              .allMatch(
                  other -> other.get(0).bounds().grown(10).overlap(worm.get(0).bounds()) == 0)) {
        worms.add(worm);
      }
    }
    return new Encounter(worms, sidePx);
  }

  /** Worms that come from all sides, crawl over one spot within some pixels, and part again. */
  public static Encounter gathering(int count, double spreadPx, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int meets = (int) (12 * RATE);
    return framed(
        IntStream.range(0, count)
            .mapToObj(
                worm ->
                    aimed(
                        crawl(Collections.nCopies(12, CrawlMove.FORWARD), random.nextLong(), random)
                            .subList(0, 2 * meets),
                        meets,
                        2 * Math.PI * worm / count,
                        random.nextDouble(-spreadPx, spreadPx),
                        random.nextDouble(-spreadPx, spreadPx)))
            .toList());
  }

  /** The frames in which a worm has moved tail first. */
  public BitSet backing(int worm) {
    BitSet frames = new BitSet();
    List<Centerline> lines = worms.get(worm);
    for (int frame = 1; frame < frames(); frame++) {
      Centerline before = lines.get(frame - 1);
      Centerline now = lines.get(frame);
      frames.set(
          frame,
          IntStream.range(1, now.size())
                  .mapToDouble(
                      i ->
                          (now.x(i) - before.x(i)) * (now.x(i) - now.x(i - 1))
                              + (now.y(i) - before.y(i)) * (now.y(i) - now.y(i - 1)))
                  .sum()
              > 0);
    }
    return frames;
  }

  private static List<Centerline> crawl(List<CrawlMove> moves, long seed, SplittableRandom random) {
    double length = LENGTH_PX * random.nextDouble(0.96, 1.04);
    return CrawlSimulator.simulate(moves, RATE, seed).stream()
        .map(line -> line.transformed(length, 0, 0))
        .toList();
  }

  /** Turned and moved so that in one frame the worm is at a place, with a heading. */
  private static List<Centerline> aimed(
      List<Centerline> crawl, int frame, double heading, double x, double y) {
    Centerline then = crawl.get(frame);
    double turn =
        heading
            - Math.atan2(
                then.centreY() - crawl.get(0).centreY(), then.centreX() - crawl.get(0).centreX());
    return turned(
        crawl.stream().map(line -> line.transformed(1, -then.centreX(), -then.centreY())).toList(),
        turn,
        x,
        y);
  }

  /** Turned about the origin, and then moved. */
  private static List<Centerline> turned(
      List<Centerline> crawl, double radians, double x, double y) {
    double cos = Math.cos(radians);
    double sin = Math.sin(radians);
    return crawl.stream()
        .map(
            line ->
                Centerline.of(
                    line.size(),
                    i -> x + cos * line.x(i) - sin * line.y(i),
                    i -> y + sin * line.x(i) + cos * line.y(i)))
        .toList();
  }

  /**
   * The second takes the first's path a little later. It closes in, stays a width away or less, and
   * leaves.
   */
  private static List<List<Centerline>> sideBySide(
      List<Centerline> first, SplittableRandom random) {
    int lag = random.nextInt(1, 6);
    double together = random.nextDouble(10, 12);
    double closest = LENGTH_PX / SLENDERNESS * random.nextDouble(0.6, 1);
    int frames = (int) Math.min(first.size() - lag, (together + 10) * RATE);
    double heading =
        Math.atan2(
            first.get(frames).centreY() - first.get(0).centreY(),
            first.get(frames).centreX() - first.get(0).centreX());
    return List.of(
        first.subList(lag, lag + frames),
        IntStream.range(0, frames)
            .mapToObj(
                frame -> {
                  double aside =
                      closest
                          + 7
                              * Math.max(
                                  0, Math.abs(frame / RATE - 5 - together / 2) - together / 2);
                  return first
                      .get(frame)
                      .transformed(1, -aside * Math.sin(heading), aside * Math.cos(heading));
                })
            .toList());
  }

  /** Some worms in the smallest frame that holds them for as long as all last. */
  public static Encounter framed(List<List<Centerline>> worms) {
    int frames = worms.stream().mapToInt(List::size).min().orElseThrow();
    List<Box> boxes =
        worms.stream()
            .flatMap(worm -> worm.stream().limit(frames))
            .map(line -> line.bounds().grown(20))
            .toList();
    int left = boxes.stream().mapToInt(Box::x).min().orElseThrow();
    int top = boxes.stream().mapToInt(Box::y).min().orElseThrow();
    int side =
        boxes.stream()
            .mapToInt(box -> Math.max(box.x() + box.width() - left, box.y() + box.height() - top))
            .max()
            .orElseThrow();
    return new Encounter(
        worms.stream()
            .map(
                worm ->
                    worm.stream()
                        .limit(frames)
                        .map(line -> line.transformed(1, -left, -top))
                        .toList())
            .toList(),
        side + side % 2);
  }

  /** The number of frames. */
  public int frames() {
    return worms.get(0).size();
  }

  /** Films it in grey, or as a white mask on black. */
  public Clip film(boolean binary, long seed, Nuisance... nuisances) {
    SimulatedRig rig =
        new SimulatedRig(
            sidePx, LENGTH_PX, SLENDERNESS, 190, 30, binary ? 20 : 1.6, 3, Set.of(nuisances));
    Clip clip =
        Clip.of(
            IntStream.range(0, frames())
                .parallel()
                .mapToObj(new SimulatedPlate(worms, RATE, rig, seed)::frame)
                .map(Optional::orElseThrow)
                .toList(),
            RATE);
    return binary
        ? clip.changing(
            index -> true,
            frame ->
                RecordingFiles.frame(sidePx, sidePx, (x, y) -> frame.level(x, y) < 110 ? 255 : 0))
        : clip;
  }
}
