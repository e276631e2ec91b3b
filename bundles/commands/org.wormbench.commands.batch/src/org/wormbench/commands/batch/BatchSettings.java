package org.wormbench.commands.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.InputException;
import org.wormbench.api.command.Setting;
import org.wormbench.commands.pose.settings.InputOutputSettings;
import org.wormbench.pose.TipRule;
import org.wormbench.runtime.settings.Settings;

/** The settings of {@code batch}. Each recording's command gets those that it has. */
public record BatchSettings(
    @Setting(
            label = "Recordings",
            placeholder = "INPUT",
            help =
                "A folder, read four levels deep. Or a table with a column 'file', and optionally command, fps, um_per_px, region, frames, position, group, plate, day and dose.")
        Path input,
    @Setting(
            flag = "--out",
            label = "Result folder",
            placeholder = "DIR",
            help = "The folder for the summary, with a folder for each recording in results/.")
        Path out,
    @Setting(
            flag = "--command",
            label = "Command",
            placeholder = "NAME",
            byDefault = "pose",
            help = "'pose' for one worm in each recording, or 'track' for several.")
        Command command,
    @Setting(
            flag = "--fps",
            label = "Frames a second",
            placeholder = "F",
            min = 0.0001,
            max = 10_000,
            help = "The frame rate of every recording whose row gives none.")
        Optional<Double> framesPerSecond,
    @Setting(
            flag = "--um-per-px",
            label = "Micrometres a pixel",
            placeholder = "S",
            min = 0.001,
            max = 10_000,
            help = "The size of a pixel, likewise.")
        Optional<Double> micrometresPerPixel,
    @Setting(flag = "--ignore-labels", label = "Ignore labels", help = "As for 'pose'.")
        boolean ignoreLabels,
    @Setting(
            flag = "--tips",
            label = "Tips",
            placeholder = "RULE",
            byDefault = "tracker",
            help = "As for 'pose'.")
        TipRule tips,
    @Setting(flag = "--model", label = "Model", help = "As for 'pose'.") Optional<Path> model,
    @Setting(
            flag = "--measures",
            label = "Measures too",
            help =
                "Then run 'behavior' and 'features' on all that is done, with their usual settings, into folders of those names.")
        boolean measures,
    InputOutputSettings inputOutput,
    Cluster cluster) {
  /** What is run on a recording. */
  public enum Command {
    /** For one worm. */
    POSE,
    /** For several. */
    TRACK
  }

  /** Whether and how the work goes to Slurm. */
  public record Cluster(
      @Setting(
              flag = "--slurm",
              label = "On Slurm",
              help =
                  "Submit a job array, and a job that gathers its results. Give the same command again to submit what is not done.")
          boolean slurm,
      @Setting(
              flag = "--sbatch",
              label = "Options for sbatch",
              placeholder = "OPTION",
              help =
                  "One more option for sbatch, as in --sbatch=--partition=short. It may be repeated. Each job asks for 2 cores, 3 GB and 4 hours unless you say otherwise.")
          List<String> options,
      @Setting(
              flag = "--task-parts",
              label = "Parts in a task",
              min = 1,
              byDefault = "20",
              help = "How many parts of a recording one task of the array solves.")
          int taskParts,
      @Setting(
              flag = "--summary-only",
              label = "Only the summary",
              help =
                  "Analyse nothing, and write the summary of what is done so far, with the reasons from Slurm's logs.")
          boolean summaryOnly) {}

  /** Refuses settings that contradict each other. */
  public BatchSettings {
    if (!inputOutput.partSettings().joins()) {
      throw new InputException(
          "--first-part and --last-part are for a single recording.",
          "Leave them out; --slurm shares the parts out.");
    }
    if (cluster.slurm() ? inputOutput.partSettings().joinOnly() : !cluster.options().isEmpty()) {
      throw new InputException(
          "--sbatch needs --slurm, and --join-only cannot go with it.", "Leave one of them out.");
    }
  }

  /**
   * A setting as a user would type it, with any path absolute; empty if there is no such setting.
   */
  List<String> texts(String flag) {
    return Settings.fields(BatchSettings.class).stream()
        .filter(field -> field.name().equals(flag))
        .flatMap(
            field ->
                field.texts(this).stream()
                    .map(
                        text ->
                            field.isPath()
                                ? Path.of(text).toAbsolutePath().normalize().toString()
                                : text))
        .toList();
  }
}
