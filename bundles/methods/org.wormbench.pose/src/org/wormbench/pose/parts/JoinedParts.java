package org.wormbench.pose.parts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.Timeline;
import org.wormbench.body.head.FittedPosture;
import org.wormbench.body.head.PostureLink;
import org.wormbench.body.model.BodyModel;
import org.wormbench.body.model.ModelLearner;
import org.wormbench.body.parts.PartPlan;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.geometry.Centerlines;

/**
 * The parts of one worm's recording as one. Each takes over at the frame of the overlap on which it
 * agrees best with the one before, and from the same end of the worm. Rows are read from the store
 * when they are asked for, on any thread.
 */
public final class JoinedParts {
  /** Two parts show the same posture if their lines are within this share of a body length. */
  private static final double AGREED = 0.06;

  /** The penalty for joining at a coiled frame, or at an end of the overlap. */
  private static final double COILED_COST = 0.05;

  private static final double EDGE_COST = 0.01;
  private static final int CACHED = 4;

  private final PartPlan parts;
  private final Timeline timeline;
  private final NavigableMap<Integer, Seam> seams = new TreeMap<>();
  private final Map<Integer, SolvedPart> cache = new LinkedHashMap<>(2 * CACHED, 1, true);
  private final List<SolvedPart.BlockModel> looks = new ArrayList<>();
  private FrameCounts frameCounts = FrameCounts.NONE;

  /**
   * How a part is read, from the frame at which it takes over.
   *
   * @param turned whether its models start at the other end than the first part's
   * @param carriedTo its first stretch, up to this frame, is turned once more to go on from the
   *     part before; -1 if not
   * @param cut the frame of its first posture, if that does not follow from the part before; else
   *     -1
   */
  private record Seam(int part, boolean turned, int carriedTo, int cut) {}

  /** Reads each part once. */
  public JoinedParts(PartPlan parts, Timeline timeline, Progress progress) {
    this.parts = parts;
    this.timeline = timeline;
    for (int index = 0; index < parts.division().count(); index++) {
      progress.checkCancelled();
      SolvedPart part = part(index);
      boolean turned =
          !looks.isEmpty()
              && !part.looks().isEmpty()
              && !ModelLearner.startAlike(
                  looks.get(looks.size() - 1).model(), part.looks().get(0).model());
      part.looks().forEach(own -> looks.add(turned ? own.reversed() : own));
      frameCounts = frameCounts.plus(part.frameCounts());
      join(new Seam(index, turned, -1, -1));
    }
  }

  private synchronized SolvedPart part(int index) {
    SolvedPart part = cache.computeIfAbsent(index, key -> SolvedPart.of(parts.store().read(key)));
    if (cache.size() > CACHED) {
      cache.remove(cache.keySet().iterator().next());
    }
    return part;
  }

  private void join(Seam next) {
    int first = parts.division().first(next.part());
    int end = next.part() == 0 ? first : parts.division().end(next.part() - 1);
    Optional<Integer> best =
        IntStream.range(first, end)
            .boxed()
            .filter(
                frame -> row(frame).posture().isPresent() && row(frame, next).posture().isPresent())
            .min(
                Comparator.comparingDouble(
                    frame ->
                        gap(frame, next)
                            + (row(frame).posture().orElseThrow().coiled() ? COILED_COST : 0)
                            + EDGE_COST * Math.abs(2.0 * (frame - first) / (end - first) - 1)));
    int from = best.map(frame -> frame + 1).orElse(first);
    int last = parts.division().end(next.part());
    if (best.isEmpty() || gap(best.get(), next) > AGREED) {
      int cut =
          IntStream.range(from, last)
              .filter(frame -> row(frame, next).posture().isPresent())
              .findFirst()
              .orElse(-1);
      seams.put(from, new Seam(next.part(), next.turned(), -1, cut));
    } else if (Centerlines.agreement(line(row(from - 1)), line(row(from - 1, next))) > 0) {
      seams.put(from, next);
    } else {
      int broken =
          IntStream.range(from, last)
              .filter(
                  frame ->
                      row(frame, next).posture().filter(own -> !own.link().unbroken()).isPresent())
              .findFirst()
              .orElse(last);
      seams.put(from, new Seam(next.part(), next.turned(), broken, -1));
    }
  }

  private static Centerline line(FrameOutcome row) {
    return row.posture().orElseThrow().line();
  }

  private double gap(int frame, Seam next) {
    return Centerlines.gap(line(row(frame)), line(row(frame, next)));
  }

  /** A frame's outcome. */
  public FrameOutcome row(int frame) {
    return row(frame, seams.floorEntry(frame).getValue());
  }

  private FrameOutcome row(int frame, Seam seam) {
    FrameOutcome row = part(seam.part()).row(frame, parts.division().first(seam.part()), timeline);
    boolean carried = frame < seam.carriedTo();
    int sign = seam.turned() == carried ? 1 : -1;
    Optional<FittedPosture> renumbered =
        row.posture()
            .map(
                own ->
                    new FittedPosture(
                        frame,
                        own.seconds(),
                        sign > 0 ? own.line() : own.line().reversed(),
                        own.imageError(),
                        own.coiled(),
                        carried ? -own.endContrast() : own.endContrast(),
                        sign * own.labelVote(),
                        frame == seam.cut()
                            ? PostureLink.NONE
                            : frame == seam.carriedTo()
                                ? new PostureLink(false, -own.link().logOdds())
                                : own.link()));
    return new FrameOutcome(row.status(), row.imageError(), renumbered, row.anchored());
  }

  /** The frame counts of all parts. */
  public FrameCounts frameCounts() {
    return frameCounts;
  }

  /** The models of the blocks, which all start at the same end of the worm. */
  public List<BodyModel> models() {
    return looks.stream().map(SolvedPart.BlockModel::model).toList();
  }

  /** The worm's typical width at each point, from the models' first end or from their last. */
  public List<Double> widthsPx(boolean fromFirstEnd) {
    return IntStream.range(0, Centerline.POINTS)
        .map(point -> fromFirstEnd ? point : Centerline.POINTS - 1 - point)
        .mapToObj(point -> Math.max(0, Quantiles.median(looks, own -> own.widthsPx()[point])))
        .toList();
  }
}
