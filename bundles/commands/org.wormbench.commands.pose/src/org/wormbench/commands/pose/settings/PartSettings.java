package org.wormbench.commands.pose.settings;

import java.util.Optional;
import java.util.Set;
import org.wormbench.api.InputException;
import org.wormbench.api.command.Setting;
import org.wormbench.body.parts.PartDivision;

/** How a long recording is cut into parts, and which of them a run is for. */
public record PartSettings(
    @Setting(
            flag = "--part-frames",
            label = "Frames in a part",
            min = 40,
            max = 50_000,
            byDefault = "4500",
            help =
                "A long recording is solved and saved in parts of this many frames, so that a run that is stopped can go on.")
        int partFrames,
    @Setting(
            flag = "--first-part",
            bearsOn = Setting.Bearing.NOTHING,
            label = "First part",
            placeholder = "K",
            help =
                "Only solve and save the parts from this one, counted from 0. It is how a cluster shares a recording out.")
        Optional<Integer> firstPart,
    @Setting(
            flag = "--last-part",
            bearsOn = Setting.Bearing.NOTHING,
            label = "Last part",
            placeholder = "K",
            help = "The same, up to this one.")
        Optional<Integer> lastPart,
    @Setting(
            flag = "--join-only",
            bearsOn = Setting.Bearing.NOTHING,
            label = "Join only",
            help =
                "Solve nothing: write the results from the saved parts, or say that some are missing.")
        boolean joinOnly) {
  /** The flags that only a cluster needs. */
  public static final Set<String> FOR_CLUSTERS =
      Set.of("--first-part", "--last-part", "--join-only");

  private static final int OVERLAP = 200;

  /** Refuses settings that contradict each other. */
  public PartSettings {
    if (joinOnly && (firstPart.isPresent() || lastPart.isPresent())
        || firstPart.orElse(0) > lastPart.orElse(Integer.MAX_VALUE)) {
      throw new InputException(
          "These flags leave no part to solve.",
          "Give --first-part and a --last-part that is no less, or else --join-only.");
    }
  }

  /** The division of a number of frames into parts. */
  public PartDivision division(int frames) {
    return new PartDivision(frames, partFrames, Math.min(OVERLAP, partFrames / 2));
  }

  /** Whether the run writes results. */
  public boolean joins() {
    return firstPart.isEmpty() && lastPart.isEmpty();
  }

  /** Whether this run is to solve a part. */
  public boolean solves(int part) {
    return !joinOnly && part >= firstPart.orElse(0) && part <= lastPart.orElse(part);
  }
}
