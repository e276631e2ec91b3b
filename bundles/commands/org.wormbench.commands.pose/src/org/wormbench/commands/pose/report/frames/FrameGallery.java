package org.wormbench.commands.pose.report.frames;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseList;

/** A row of frames of one kind. */
public record FrameGallery(String title, String about, List<FrameStill> stills) {
  private static final int STILLS = 6;

  /** Frames nearer than this show the same moment. */
  private static final double APART_SECONDS = 1;

  private record Selection(String title, String about, List<Pose> poses) {}

  /** The typical, coiled, worst and lost frames; a kind that has none is left out. */
  public static List<FrameGallery> of(Recording recording, List<Pose> poses) {
    List<Pose> resolved = those(poses, pose -> pose.centerline().isPresent());
    List<Pose> unresolved =
        those(
            poses, pose -> pose.centerline().isEmpty() && pose.status() != FrameStatus.UNREADABLE);
    List<Selection> selections =
        List.of(
            new Selection(
                "Typical frames", "Evenly spaced through the recording.", spaced(resolved)),
            new Selection(
                "Coiled frames",
                "The tightest postures in which the body touches itself.",
                highest(those(resolved, Pose::coiled), FrameGallery::tightness)),
            new Selection(
                "Worst frames",
                "The kept frames with the highest image error. If these are right, the rest are likely to be.",
                highest(resolved, Pose::imageError)),
            new Selection("Lost frames", "Frames without a centerline.", spaced(unresolved)));
    // In ascending order, which is the fast one for a video.
    Map<Integer, FrameStill> stills = new HashMap<>();
    for (int index :
        selections.stream()
            .flatMap(each -> each.poses().stream())
            .mapToInt(Pose::frame)
            .distinct()
            .sorted()
            .toArray()) {
      Pose pose = poses.get(index - poses.get(0).frame());
      recording
          .frame(index)
          .ifPresent(frame -> stills.put(index, FrameStill.of(frame, pose, place(pose, resolved))));
    }
    return selections.stream()
        .map(
            each ->
                new FrameGallery(
                    each.title(),
                    each.about(),
                    each.poses().stream()
                        .map(pose -> stills.get(pose.frame()))
                        .filter(Objects::nonNull)
                        .toList()))
        .filter(gallery -> !gallery.stills().isEmpty())
        .toList();
  }

  /** A lazy list of the poses that pass a test, as all may not fit in memory. */
  private static List<Pose> those(List<Pose> poses, Predicate<Pose> wanted) {
    int[] kept = IntStream.range(0, poses.size()).filter(i -> wanted.test(poses.get(i))).toArray();
    return PoseList.of(kept.length, i -> poses.get(kept[i]));
  }

  /** Where to look in a frame: at its own centerline, or at one from a moment before or after. */
  private static Optional<Centerline> place(Pose pose, List<Pose> resolved) {
    ToDoubleFunction<Pose> apart = other -> Math.abs(other.timeSeconds() - pose.timeSeconds());
    if (pose.status() != FrameStatus.POOR_FIT) {
      return pose.centerline();
    }
    return resolved.stream()
        .filter(other -> apart.applyAsDouble(other) < APART_SECONDS)
        .min(Comparator.comparingDouble(apart))
        .flatMap(Pose::centerline);
  }

  private static List<Pose> spaced(List<Pose> poses) {
    int count = Math.min(STILLS, poses.size());
    return IntStream.range(0, count)
        .mapToObj(i -> poses.get((2 * i + 1) * poses.size() / (2 * count)))
        .toList();
  }

  /** The highest-scoring poses, well apart in time, in time order. */
  private static List<Pose> highest(List<Pose> poses, ToDoubleFunction<Pose> score) {
    double[] scores = poses.stream().mapToDouble(score).toArray();
    double[] seconds = poses.stream().mapToDouble(Pose::timeSeconds).toArray();
    List<Pose> chosen = new ArrayList<>();
    while (chosen.size() < STILLS) {
      OptionalInt next =
          IntStream.range(0, scores.length)
              .filter(
                  i ->
                      chosen.stream()
                          .allMatch(
                              other -> Math.abs(other.timeSeconds() - seconds[i]) >= APART_SECONDS))
              .reduce((best, i) -> scores[i] > scores[best] ? i : best);
      if (next.isEmpty()) {
        break;
      }
      chosen.add(poses.get(next.getAsInt()));
    }
    chosen.sort(Comparator.comparingInt(Pose::frame));
    return chosen;
  }

  /** The span of the body's direction, in radians: a full loop has over 6. */
  static double tightness(Pose pose) {
    DoubleSummaryStatistics angles =
        Arrays.stream(pose.centerline().orElseThrow().tangentAngles()).summaryStatistics();
    return angles.getMax() - angles.getMin();
  }
}
