package org.wormbench.commands.convert;

import java.nio.file.Path;
import java.util.Optional;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Setting;
import org.wormbench.io.ReadSettings;
import org.wormbench.io.tracks.AssumedUnits;
import org.wormbench.io.tracks.Tracks;

/** Settings for the rate and scale of files that do not state them. */
public record InputSettings(
    @Setting(
            flag = "--fps",
            label = "Frames a second",
            placeholder = "F",
            min = 0.0001,
            max = 10_000,
            help = "The frame rate, for a file that counts time in frames.")
        Optional<Double> framesPerSecond,
    @Setting(
            flag = "--um-per-px",
            label = "Micrometres a pixel",
            placeholder = "S",
            min = 0.001,
            max = 10_000,
            help = "The size of a pixel, for a file whose places are pixels.")
        Optional<Double> micrometresPerPixel,
    ReadSettings reading) {
  Tracks open(Path path, Progress progress) {
    return TrackFormat.open(
        path, reading, new AssumedUnits(framesPerSecond, micrometresPerPixel), progress);
  }

  /** Opens tracks for an analysis, which can do without a few samples whose times clash. */
  public Tracks openForgivingly(Path path, Progress progress) {
    return TrackFormat.open(
        path, reading, new AssumedUnits(framesPerSecond, micrometresPerPixel, true), progress);
  }
}
