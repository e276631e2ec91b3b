package org.wormbench.commands.convert;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.io.tracks.LabelTracks;
import org.wormbench.io.tracks.Tracks;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;

/** Turns tracks of one format into another. */
@Component(service = Command.class)
public final class ConvertCommand extends Command<ConvertCommand.Options> {
  /** The command's settings. */
  public record Options(
      @Setting(
              label = "Input",
              placeholder = "IN",
              help =
                  "A poses.h5, WCON (zipped or split too), a table of points, or a recording with labels, such as Tierpsy's.")
          Path input,
      @Setting(
              label = "Output",
              placeholder = "OUT",
              help = "A file that ends in .h5, .wcon, .wcon.zip or .csv.")
          Path output,
      InputSettings assumed,
      @Setting(
              flag = "--overwrite",
              label = "Overwrite",
              help = "Replace the output if it is there.")
          boolean overwrite) {}

  /** Declares the command. */
  public ConvertCommand() {
    super(
        "convert",
        200,
        Options.class,
        "Converts centerlines between HDF5, WCON and CSV, and from Tierpsy's files.");
  }

  @Override
  public Outcome run(Options options, Progress progress) throws IOException {
    Path output = options.output();
    TrackFormat format =
        TrackFormat.named(UserPaths.nameOf(output))
            .filter(
                found ->
                    found != TrackFormat.TABLE || UserPaths.nameOf(output).matches("(?is).*\\.csv"))
            .orElseThrow(
                () ->
                    new InputException(
                        "The name " + output + " does not say which format to write.",
                        "End it in .h5, .wcon, .wcon.zip or .csv."));
    requireRoom(options);
    try (Tracks tracks = options.assumed().open(options.input(), progress)) {
      if (tracks.files().stream().anyMatch(file -> UserPaths.isSameFile(file, output))) {
        throw new InputException(output + " is part of the input.", "Choose another name.");
      }
      progress.begin("Writing", 0);
      CountingTracks counted = new CountingTracks(tracks, progress);
      AtomicFile.write(
          output,
          file -> {
            format.write(counted, file, UserPaths.nameOf(output));
            if (counted.samples() == 0 && tracks instanceof LabelTracks) {
              throw new WormbenchException(
                  options.input() + " has no labels to convert.",
                  "Run 'wormbench pose' on it to get centerlines.");
            }
          });
      List<String> warnings = new ArrayList<>(tracks.warnings());
      if (format == TrackFormat.TABLE
          && (tracks.header().rest().has("metadata")
              || counted.tallies().values().stream().anyMatch(tally -> tally.hasExtras))) {
        warnings.add(
            "A table holds only the centerlines. Metadata, perimeters and custom keys were left out; .wcon and .h5 keep them.");
      }
      return new Outcome(
          warnings,
          List.of(
              Words.format(
                  "Wrote %s of %s%s: %s",
                  Words.count(counted.samples(), "time point"),
                  Words.count(tracks.worms().size(), "worm"),
                  tracks.header().isCalibrated() ? "" : ", uncalibrated",
                  output)));
    }
  }

  private static void requireRoom(Options options) {
    Path output = options.output();
    if (UserPaths.isSameFile(TrackFormat.resultsIn(options.input()), output)
        || Files.isDirectory(output)) {
      throw new InputException(output + " is the input, or a folder.", "Choose another name.");
    }
    if (UserPaths.isSameFile(output.toAbsolutePath().resolveSibling(""), options.input())
        && UserPaths.nameOf(output).matches("(?is).*features\\.h5")) {
      throw new InputException(
          output + " is the name of the input's labels.", "Choose another name.");
    }
    if (Files.exists(output) && !options.overwrite()) {
      throw new InputException(
          output + " is there already.", "Add --overwrite to replace it, or choose another name.");
    }
  }
}
