package org.wormbench.commands.pose.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.InputException;
import org.wormbench.api.command.Setting;
import org.wormbench.api.recording.Calibration;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.PoseResult;
import org.wormbench.api.result.Track;
import org.wormbench.body.Timeline;
import org.wormbench.io.OpenInput;
import org.wormbench.runtime.Release;

/** The settings for a run's input, its rate and scale, and its output folder. */
public record SourceSettings(
    @Setting(
            label = "Recording",
            placeholder = "INPUT",
            help = "A video, a multi-page TIFF, a folder of images or a Tierpsy file.")
        Path input,
    @Setting(
            flag = "--out",
            bearsOn = Setting.Bearing.NOTHING,
            label = "Result folder",
            placeholder = "DIR",
            help = "The folder for the results. It is made if need be.")
        Path out,
    @Setting(
            flag = "--fps",
            label = "Frames a second",
            placeholder = "F",
            min = 0.0001,
            max = SourceSettings.MAX_RATE,
            help =
                "The frame rate. Needed if the recording states none, and overrides one that it states.")
        Optional<Double> framesPerSecond,
    @Setting(
            flag = "--um-per-px",
            bearsOn = Setting.Bearing.FILES,
            label = "Micrometres a pixel",
            placeholder = "S",
            min = 0.001,
            max = 10_000,
            help =
                "The size of a pixel on the plate. If neither this nor the recording gives it, results are uncalibrated and stay in pixels.")
        Optional<Double> micrometresPerPixel,
    ScopeSettings scope) {
  static final int MAX_RATE = 10_000;

  /** The rate that the user gave, or else the recording's. */
  public double rate(OpenInput opened) {
    return framesPerSecond.orElseGet(
        () ->
            opened.recording().framesPerSecond().stream()
                .filter(stated -> stated <= MAX_RATE)
                .findAny()
                .orElseThrow(
                    () ->
                        new InputException(
                            opened.path()
                                + (opened.recording().framesPerSecond().isEmpty()
                                    ? " does not state its frame rate."
                                    : " states a frame rate of over 10,000, which cannot be right."),
                            "Give it with --fps, such as --fps 15.")));
  }

  /** The result with some tracks of the part that was analysed. */
  public PoseResult result(OpenInput opened, List<Track> tracks) {
    Recording recording = opened.recording();
    Timeline timeline = new Timeline(recording, rate(opened));
    return new PoseResult(
        opened.name(),
        Release.version(),
        rate(opened),
        micrometresPerPixel.map(Calibration::of).orElseGet(recording::calibration),
        recording.provenance(),
        tracks.stream().map(track -> scope.inWhole(track, timeline)).toList());
  }
}
