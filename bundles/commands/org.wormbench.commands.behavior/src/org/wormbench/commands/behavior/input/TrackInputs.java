package org.wormbench.commands.behavior.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.command.Setting;
import org.wormbench.api.recording.VentralSide;
import org.wormbench.behavior.trace.CameraMount;
import org.wormbench.commands.convert.InputSettings;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;

/** The settings that say which tracks to measure, and what is known of them. */
public record TrackInputs(
    @Setting(
            label = "Inputs",
            placeholder = "INPUT",
            help =
                "Result folders, a batch's folder, poses.h5, WCON, Tierpsy files, or tables with time_s, x_mm and y_mm. Each may hold several worms.")
        List<Path> paths,
    @Setting(
            flag = "--group",
            label = "Group",
            placeholder = "NAME",
            help =
                "The condition of an input. Give it once for each, in their order. The first group is the control.")
        List<String> group,
    @Setting(
            flag = "--groups",
            label = "Table of groups",
            help =
                "A table with a column 'group', and 'file', 'well' or 'worm'. It may also have plate, day and dose. Its first group is the control.")
        Optional<Path> groups,
    @Setting(
            flag = "--ventral",
            label = "Ventral side",
            placeholder = "SIDE",
            help =
                "The belly's side, going round from the head as the image shows it: clockwise, anticlockwise or unknown. By default, as each file says.")
        Optional<VentralSide> ventral,
    @Setting(
            flag = "--camera",
            label = "Camera",
            placeholder = "KIND",
            byDefault = "auto",
            help =
                "'fixed': places are on the plate. 'following': the images are crops, or the stage moved with no log. 'auto': tell from how the worm crawls.")
        CameraMount camera,
    @Setting(
            flag = "--trust-heads",
            label = "Trust the heads",
            help =
                "You have checked the heads. Give the measures that need one, even where the tracker was unsure of it.")
        boolean trustsHeads,
    @Setting(
            flag = "--no-widths",
            label = "No widths",
            help = "Do not read the recording of a pose result again to measure widths and areas.")
        boolean noWidths,
    InputSettings assumed) {
  /** Refuses settings that contradict each other. */
  public TrackInputs {
    paths = List.copyOf(paths);
    group = List.copyOf(group);
    if (!group.isEmpty() && groups.isPresent()) {
      throw new InputException("--group and --groups each give the groups.", "Choose one.");
    }
    if (!group.isEmpty() && group.size() != paths.size()) {
      throw new InputException(
          "--group is given "
              + Words.count(group.size(), "time")
              + " for "
              + Words.count(paths.size(), "input")
              + ".",
          "Give it once for each, or list them in a table for --groups.");
    }
  }

  /** What to call them at the top of a report. */
  public String title() {
    return UserPaths.nameOf(paths.get(0))
        + (paths.size() == 1 ? "" : Words.format(" and %,d more", paths.size() - 1));
  }

  /** The files that no result may replace. */
  public Stream<Path> files() {
    return Stream.concat(paths.stream(), groups.stream());
  }
}
