package org.wormbench.tests.support;

import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.shapes.CrawlSimulator;

/**
 * A simulated recording with its truth. It is drawn by {@link RigPainter}, which shares no code
 * with the images that the segmenter's network was trained on.
 *
 * @param worms head-first centerlines in each frame, on the plate before any knock
 */
public record RigScene(
    long seed,
    int sidePx,
    double lengthPx,
    int frames,
    Set<Hazard> hazards,
    List<List<Centerline>> worms) {
  /** Frames a second. */
  public static final double RATE = 10;

  private static final int FRAMES = 50;

  /** One of the wide set: lengths from 20 to 600 px, any hazards, and in every tenth no worm. */
  public static RigScene any(long seed) {
    SplittableRandom random = new SplittableRandom(seed).split();
    double length = 20 * Math.pow(30, random.nextDouble());
    int count =
        seed % 10 == 0
            ? 0
            : length > 250 || length > 40 && random.nextDouble() < 0.3
                ? 1
                : random.nextInt(2, length > 120 ? 5 : 9);
    Set<Hazard> hazards = EnumSet.noneOf(Hazard.class);
    for (Hazard hazard : Hazard.values()) {
      double odds =
          switch (hazard) {
            case DIRT -> 0.7;
            case TRACKS, SHADE, RIM, DARK_FIELD -> 0.35;
            case PARALYSED -> 0.05;
            case WELLS -> count > 3 && length < 90 ? 0.3 : 0;
            default -> 0.18;
          };
      if (random.nextDouble() < odds) {
        hazards.add(hazard);
      }
    }
    return of(seed, length, count, hazards.toArray(Hazard[]::new));
  }

  /** One with some worms and hazards. */
  public static RigScene of(long seed, double lengthPx, int count, Hazard... wanted) {
    Set<Hazard> hazards = Set.of(wanted);
    double room =
        hazards.contains(Hazard.WELLS)
            ? 2.9 * columns(count)
            : (hazards.contains(Hazard.RIM) ? 1.25 : 1)
                * (1.1 + 1.1 * Math.sqrt(Math.max(1, count)));
    int side = 2 * (int) (Math.max(room * lengthPx, hazards.contains(Hazard.WELLS) ? 0 : 200) / 2);
    RigScene scene = new RigScene(seed, side, lengthPx, FRAMES, hazards, new ArrayList<>());
    SplittableRandom random = new SplittableRandom(seed);
    for (int worm = 0; worm < count; worm++) {
      int own = worm;
      scene.worms.add(
          Stream.generate(() -> scene.path(own, count, random))
              .filter(path -> scene.fits(path, own, count))
              .findFirst()
              .orElseThrow());
    }
    return scene;
  }

  /** The number of columns of wells for so many worms. */
  static int columns(int count) {
    return Math.max(2, (count + 1) / 2);
  }

  /** Whether it has a hazard. */
  public boolean has(Hazard hazard) {
    return hazards.contains(hazard);
  }

  /** The floor of one of so many worms' well or dish. */
  Ellipse2D floor(int worm, int count) {
    double cell = sidePx / (double) columns(count);
    return has(Hazard.WELLS)
        ? new Ellipse2D.Double(
            cell * (worm % columns(count) + 0.08),
            cell * (Math.floorDiv(worm, columns(count)) + 0.08),
            0.84 * cell,
            0.84 * cell)
        : new Ellipse2D.Double(0.04 * sidePx, 0.04 * sidePx, 0.92 * sidePx, 0.92 * sidePx);
  }

  private List<Centerline> path(int worm, int count, SplittableRandom random) {
    List<Centerline> moving =
        has(Hazard.SWIMMING)
            ? swim(random)
            : CrawlSimulator.simulate(
                    List.of(CrawlMove.FORWARD, CrawlMove.FORWARD, CrawlMove.FORWARD),
                    RATE,
                    random.nextLong())
                .subList(0, frames);
    boolean rests = has(Hazard.RESTING) && worm == count - 1;
    double length = lengthPx * random.nextDouble(0.9, 1.1);
    double x = random.nextDouble(sidePx) - length * moving.get(0).centreX();
    double y = random.nextDouble(sidePx) - length * moving.get(0).centreY();
    return IntStream.range(0, frames)
        .mapToObj(
            frame ->
                has(Hazard.PARALYSED)
                    ? moving.get(0)
                    : rests ? stirred(moving.get(0), frame) : moving.get(frame))
        .map(line -> line.resampled(Centerline.POINTS).transformed(length, x, y))
        .toList();
  }

  private List<Centerline> swim(SplittableRandom random) {
    double hertz = random.nextDouble(1, 2.2);
    double heading = random.nextDouble(7);
    double phase = random.nextDouble();
    return IntStream.range(0, frames)
        .mapToObj(
            frame -> {
              double seconds = frame / RATE;
              Centerline line =
                  Centerline.ofAngles(
                      IntStream.range(0, 48)
                          .mapToDouble(
                              i ->
                                  heading
                                      + (1.1 - 0.3 * i / 48)
                                          * Math.sin(
                                              2
                                                  * Math.PI
                                                  * (0.55 * i / 48 - hertz * seconds + phase)))
                          .toArray(),
                      1);
              return line.transformed(
                  1,
                  -line.centreX() - 0.15 * seconds * Math.cos(heading),
                  -line.centreY() - 0.15 * seconds * Math.sin(heading));
            })
        .toList();
  }

  private static Centerline stirred(Centerline line, int frame) {
    Centerline tailFirst = line.resampled(Centerline.POINTS).reversed();
    double[] angles = tailFirst.tangentAngles();
    for (int i = 38; i < angles.length; i++) {
      angles[i] += 0.08 * (i - 38) * Math.sin(0.5 * frame);
    }
    return Centerline.ofAngles(angles, line.length())
        .transformed(1, tailFirst.x(0), tailFirst.y(0))
        .reversed();
  }

  /** A worm stays in view and in its well, and begins clear of the others. */
  private boolean fits(List<Centerline> path, int worm, int count) {
    Shape floor =
        has(Hazard.RIM) || has(Hazard.WELLS) ? floor(worm, count) : new Rectangle(sidePx, sidePx);
    double margin = 0.07 * lengthPx;
    double knock = has(Hazard.KNOCK) ? 0.2 * lengthPx : 0;
    return path.stream()
            .allMatch(
                line ->
                    IntStream.range(0, line.size())
                        .allMatch(
                            i ->
                                floor.contains(
                                        line.x(i) - margin,
                                        line.y(i) - margin,
                                        2 * margin,
                                        2 * margin)
                                    && Math.max(line.x(i), line.y(i)) + margin + knock < sidePx))
        && worms.stream()
            .allMatch(
                other ->
                    other.get(0).bounds().grown((int) (2 * margin)).overlap(path.get(0).bounds())
                        == 0);
  }

  /** By how many pixels the plate has been knocked to the right and down in a frame. */
  public int knock(int frame) {
    return has(Hazard.KNOCK) && frame >= 2 * frames / 5 ? (int) (0.2 * lengthPx) : 0;
  }

  /** A worm's true centerline in a frame's pixels. */
  public Centerline truth(int worm, int frame) {
    return worms.get(worm).get(frame).transformed(1, knock(frame), knock(frame));
  }

  /** Films it. */
  public Clip film() {
    return Clip.of(
        IntStream.range(0, frames).parallel().mapToObj(new RigPainter(this)::frame).toList(), RATE);
  }

  /** The command that suits it. */
  public String command() {
    return worms.size() == 1 && lengthPx > 40 || worms.isEmpty() && seed % 20 == 0
        ? "pose"
        : "track";
  }

  /** Writes it as H.264 into a folder, and runs its command with the results in {@code results}. */
  public Run analyse(Path folder, Object... flags) throws IOException {
    Path video = Files.createDirectories(folder).resolve("rig.mkv");
    if (Files.notExists(video)) {
      RecordingFiles.video(film(), video);
    }
    return Run.of(
        Stream.concat(
                Stream.of(command(), video, "--out", folder.resolve("results"), "--overwrite"),
                Stream.of(flags))
            .toArray());
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%d: %d of %.0f px %s", seed, worms.size(), lengthPx, new TreeSet<>(hazards));
  }
}
