package org.wormbench.commands.convert;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.recording.Calibration;
import org.wormbench.io.OpenInput;
import org.wormbench.io.tracks.TrackHeader;
import org.wormbench.io.tracks.Tracks;
import org.wormbench.runtime.text.Words;

/** Says what a file or folder holds. */
@Component(service = Command.class)
public final class InspectCommand extends Command<InspectCommand.Options> {
  private static final int LISTED_WORMS = 20;

  /** The command's settings. */
  public record Options(
      @Setting(
              label = "Input",
              placeholder = "PATH",
              help = "A recording, or a file of centerlines.")
          Path path,
      @Setting(
              flag = "--draw",
              label = "Picture",
              placeholder = "FILE.png",
              help = "Draw a frame of the recording with its labels.")
          Optional<Path> picture,
      @Setting(
              flag = "--frame",
              label = "Frame",
              help = "The frame to draw, from 0. By default, the first that has a label.")
          Optional<Integer> frame,
      InputSettings assumed,
      @Setting(
              flag = "--overwrite",
              label = "Overwrite",
              help = "Replace the picture if it is there.")
          boolean overwrite) {}

  /** Declares the command. */
  public InspectCommand() {
    super(
        "inspect",
        190,
        Options.class,
        "Says what a file or folder holds, and which loader reads it. It can draw the labels on a frame.");
  }

  @Override
  public Outcome run(Options options, Progress progress) throws IOException {
    Optional<TrackFormat> format =
        TrackFormat.of(TrackFormat.resultsIn(options.path()))
            .filter(found -> options.assumed().reading().loader().isEmpty());
    if (format.isEmpty()) {
      try (OpenInput input = OpenInput.open(options.path(), options.assumed().reading())) {
        return new RecordingFacts(input, progress).tell(options);
      }
    }
    if (options.picture().isPresent()) {
      throw new InputException(
          options.path() + " holds no images to draw on.",
          "Give the recording, or leave --draw out.");
    }
    try (Tracks tracks = options.assumed().open(options.path(), progress)) {
      CountingTracks counted = new CountingTracks(tracks, progress);
      for (String worm : tracks.worms()) {
        counted.forEach(worm, sample -> {});
      }
      return new Outcome(tracks.warnings(), List.of(), describe(format.get(), counted));
    }
  }

  private static List<String> describe(TrackFormat format, CountingTracks counted) {
    TrackHeader header = counted.header();
    List<String> lines = new ArrayList<>();
    lines.add(fact("Format", format.title()));
    header
        .framesPerSecond()
        .ifPresent(rate -> lines.add(fact("Frame rate", Words.number(rate) + " a second")));
    lines.add(
        fact(
            "Scale", header.inPixels() ? scale(header.calibration()) : "millimetres on the plate"));
    if (header.rest().has("metadata")) {
      List<String> metadataKeys =
          header.rest().get("metadata").properties().stream().map(Map.Entry::getKey).toList();
      lines.add(fact("Metadata", String.join(", ", metadataKeys)));
    }
    String wormCount =
        Words.format(
            "%,d, with %s", counted.worms().size(), Words.count(counted.samples(), "time point"));
    lines.add(fact("Worms", wormCount));
    counted.tallies().entrySet().stream()
        .limit(LISTED_WORMS)
        .forEach(worm -> lines.add(fact("  " + worm.getKey(), describe(worm.getValue()))));
    return lines;
  }

  private static String describe(CountingTracks.Tally tally) {
    long count = tally.seconds.getCount();
    return count == 0
        ? "no time point"
        : Words.format(
            "%s from %s to %s s, with up to %s; %s complete, %s with a head, %s with a ventral side",
            Words.count(count, "time point"),
            Words.number(tally.seconds.getMin()),
            Words.number(tally.seconds.getMax()),
            Words.count(tally.points.getMax(), "point"),
            Words.percent(tally.complete, count),
            Words.percent(tally.withHead, count),
            Words.percent(tally.withVentral, count));
  }

  static String scale(Calibration calibration) {
    return calibration.micrometresPerPixel().isPresent()
        ? Words.number(calibration.micrometresPerPixel().getAsDouble()) + " µm a pixel"
        : "uncalibrated";
  }

  static String fact(String name, String value) {
    return Words.format("%-14s %s", name + ":", value);
  }
}
