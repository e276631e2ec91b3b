package org.wormbench.tests.support;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.io.OpenInput;
import org.wormbench.io.ReadSettings;
import org.wormbench.runtime.settings.Settings;

/** What a recording gives, with each frame known by the level of its first pixel. */
public record Opened(
    List<Integer> levels, List<Double> timestamps, double rate, double scale, String warnings) {
  /** A small frame that is known by its level, and is unlike one of the next level. */
  public static Frame marked(int level) {
    return RecordingFiles.frame(
        12,
        8,
        (x, y) ->
            x + y == 0 ? level : 250 * new SplittableRandom(1000L * level + 12 * y + x).nextInt(2));
  }

  /** Reads a path with some flags, each followed by its value. */
  public static Opened of(Path path, String... flags) {
    List<String> given = List.of(flags);
    ReadSettings settings =
        Settings.read(
            ReadSettings.class,
            field ->
                given.contains(field.name())
                    ? List.of(given.get(given.indexOf(field.name()) + 1))
                    : List.of());
    try (OpenInput input = OpenInput.open(path, settings)) {
      Recording recording = input.recording();
      List<Integer> frames = IntStream.range(0, recording.frameCount()).boxed().toList();
      return new Opened(
          frames.stream().map(i -> recording.frame(i).orElseThrow().level(0, 0)).toList(),
          frames.stream()
              .map(
                  i ->
                      Math.rint(
                              100
                                  * (recording.timestamp(i).orElse(i)
                                      - recording.timestamp(0).orElse(0)))
                          / 100)
              .toList(),
          recording.framesPerSecond().orElse(Double.NaN),
          recording.calibration().micrometresPerPixel().orElse(Double.NaN),
          String.join(" ", recording.warnings()));
    }
  }

  /** Asserts that the warnings hold a phrase. */
  public Opened warns(String phrase) {
    assertTrue(warnings.contains(phrase), warnings);
    return this;
  }
}
