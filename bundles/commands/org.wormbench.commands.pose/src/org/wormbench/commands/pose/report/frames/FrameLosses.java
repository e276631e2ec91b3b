package org.wormbench.commands.pose.report.frames;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.runtime.text.Words;

/**
 * The frames that one stage kept and lost.
 *
 * @param reason why it loses a frame, and what to do; empty if it lost none
 * @param frames which it lost
 */
public record FrameLosses(
    String name, String kept, String share, String lost, String reason, String frames) {
  private static final int MAX_RANGES = 12;

  private record Filter(String name, FrameStatus loses, String reason) {}

  private static final List<Filter> FILTERS =
      List.of(
          new Filter(
              "Decoded",
              FrameStatus.UNREADABLE,
              "The file is damaged there. Copy or export it again."),
          new Filter(
              "Worm found",
              FrameStatus.NO_WORM,
              "Nothing of this worm's size and contrast was seen. It may have left, gone out of focus or merged with something larger. If it is plain to see, try another --segmenter."),
          new Filter(
              "Wholly in view",
              FrameStatus.OUT_OF_VIEW,
              "Part of the worm is beyond the edge of the frame."),
          new Filter(
              "Posture fitted",
              FrameStatus.POOR_FIT,
              "No posture of this worm explains the image. Blur, debris and contact with another worm are the usual causes."),
          new Filter("Not rejected", FrameStatus.REJECTED, "You rejected them."));

  /** A row for each stage. */
  public static List<FrameLosses> of(List<Pose> poses) {
    List<FrameLosses> stages = new ArrayList<>();
    int kept = poses.size();
    Map<FrameStatus, IntStream.Builder> byStatus = new EnumMap<>(FrameStatus.class);
    for (Pose pose : poses) {
      byStatus.computeIfAbsent(pose.status(), status -> IntStream.builder()).add(pose.frame());
    }
    for (Filter filter : FILTERS) {
      int[] lost = byStatus.getOrDefault(filter.loses(), IntStream.builder()).build().toArray();
      if (lost.length == 0 && filter.loses() == FrameStatus.REJECTED) {
        continue;
      }
      kept -= lost.length;
      stages.add(
          new FrameLosses(
              filter.name(),
              Words.format("%,d", kept),
              Words.percent(kept, poses.size()),
              Words.format("%,d", lost.length),
              lost.length == 0 ? "" : filter.reason(),
              ranges(lost)));
    }
    return stages;
  }

  private static String ranges(int[] frames) {
    List<String> ranges = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < frames.length; i++) {
      if (i + 1 == frames.length || frames[i + 1] != frames[i] + 1) {
        ranges.add(first == i ? Integer.toString(frames[i]) : frames[first] + "–" + frames[i]);
        first = i + 1;
      }
    }
    return ranges.size() <= MAX_RANGES
        ? String.join(", ", ranges)
        : String.join(", ", ranges.subList(0, MAX_RANGES)) + ", and more (see frames.csv)";
  }
}
