package org.wormbench.commands.behavior;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.InputException;
import org.wormbench.api.command.Setting;
import org.wormbench.api.recording.VentralSide;
import org.wormbench.behavior.BehaviorMethod;
import org.wormbench.behavior.trace.CameraMount;
import org.wormbench.commands.convert.InputSettings;
import org.wormbench.runtime.text.Words;

/** The settings of {@code behavior}. */
public record BehaviorSettings(
    @Setting(
            label = "Inputs",
            placeholder = "INPUT",
            help =
                "Result folders, a batch's folder, poses.h5, WCON, Tierpsy files, or tables with time_s, x_mm and y_mm. Each may hold several worms.")
        List<Path> inputs,
    @Setting(
            flag = "--out",
            label = "Result folder",
            placeholder = "DIR",
            help = "The folder for the results. It is made if need be.")
        Path out,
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
                "A table with a column 'group', and 'file' or 'worm' or both. Its first group is the control.")
        Optional<Path> groups,
    @Setting(
            flag = "--eigenworms",
            label = "Eigenworms",
            help =
                "A published basis, with an eigenworm in each column. By default, the built-in one.")
        Optional<Path> eigenworms,
    @Setting(
            flag = "--pca",
            label = "Eigenworms of these worms",
            help = "Take the eigenworms from the principal components of these worms' postures.")
        boolean pca,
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
            flag = "--states",
            label = "States",
            placeholder = "RULE",
            byDefault = "auto",
            help =
                "'auto': the hidden Markov model if the data support two states, and the 90-degree rule for time-lapse. 'hmm': the model, supported or not. 'angle': the 90-degree rule.")
        BehaviorMethod.Rule states,
    @Setting(
            flag = "--window",
            label = "Window (s)",
            placeholder = "SECONDS",
            byDefault = "10",
            min = 1,
            max = 600,
            help = "The time over which speed and angular speed are averaged.")
        double windowSeconds,
    @Setting(
            flag = "--min-track",
            label = "Shortest track (s)",
            placeholder = "SECONDS",
            byDefault = "30",
            help =
                "A worm that is tracked for less gets no states, and is in no comparison of groups.")
        double leastTrackSeconds,
    @Setting(
            flag = "--min-reversal",
            label = "Shortest reversal (body lengths)",
            placeholder = "LENGTHS",
            byDefault = "0.1",
            min = 0.01,
            max = 10,
            help = "How many body lengths a worm must back up for a reversal.")
        double leastReversalLengths,
    InputSettings assumed,
    @Setting(
            flag = "--overwrite",
            label = "Overwrite",
            help = "Replace earlier results in the folder.")
        boolean overwrite) {
  /** Refuses settings that contradict each other. */
  public BehaviorSettings {
    inputs = List.copyOf(inputs);
    group = List.copyOf(group);
    if (pca && eigenworms.isPresent()) {
      throw new InputException("--pca and --eigenworms each give a basis.", "Choose one.");
    }
    if (!group.isEmpty() && groups.isPresent()) {
      throw new InputException("--group and --groups each give the groups.", "Choose one.");
    }
    if (!group.isEmpty() && group.size() != inputs.size()) {
      throw new InputException(
          "--group is given "
              + Words.count(group.size(), "time")
              + " for "
              + Words.count(inputs.size(), "input")
              + ".",
          "Give it once for each, or list them in a table for --groups.");
    }
  }

  BehaviorMethod method() {
    return new BehaviorMethod(
        states, camera, windowSeconds, leastTrackSeconds, leastReversalLengths);
  }
}
