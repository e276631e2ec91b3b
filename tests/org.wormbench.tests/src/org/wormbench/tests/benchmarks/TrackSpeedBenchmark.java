package org.wormbench.tests.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.recording.Frame;
import org.wormbench.io.OpenInput;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Encounter;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Identities;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;

/** The track command with its defaults on two threads, as a whole process. It needs ffmpeg. */
class TrackSpeedBenchmark {
  private static final int SIDE_PX = 1024;

  /** A plate's frames, which are then played forth and back. */
  private static final int FILMED = 200;

  @TempDir Path folder;
  @RegisterExtension final Targets targets = new Targets();

  private TimedRun track(String name, Path video, int frames) throws IOException {
    TimedRun timed =
        TimedRun.of(folder, "track", video, "--out", "out", "--overwrite", "--threads", 2);
    Figures.show(name + ", frames/s", frames / timed.seconds());
    Figures.show(name + ", peak MB", timed.peakMegabytes());
    return timed;
  }

  /** Copies the packets of one way forth and back, which needs no more encoding. */
  private Path looped(List<Frame> frames, int count, double rate) throws IOException {
    int last = frames.size() - 1;
    Path once = folder.resolve("once.mkv");
    if (Files.notExists(once)) {
      RecordingFiles.video(
          Clip.of(
              IntStream.range(0, 2 * last)
                  .mapToObj(i -> frames.get(last - Math.abs(last - i)))
                  .toList(),
              rate),
          once);
    }
    return RecordingFiles.loop(once, count, folder.resolve("looped.mkv"));
  }

  @Test
  void aContactClip() throws IOException {
    Path file = RealData.get("contacts/clip000.avi");
    try (OpenInput input = OpenInput.open(file)) {
      List<Frame> frames = Clip.of(input.recording()).frames();
      track("the clip, start-up included", file, frames.size());
      double rate = input.recording().framesPerSecond().orElseThrow();
      TimedRun few = track("3,000 frames", looped(frames, 3000, rate), 3000);
      TimedRun many = track("15,000 frames", looped(frames, 15_000, rate), 15_000);
      targets.atLeast("frames/s", 3000 / few.seconds(), 100);
      targets.atMost("five times the frames, times the time", many.seconds() / few.seconds(), 5.5);
      targets.atMost(
          "five times the frames, times the memory",
          many.peakMegabytes() / few.peakMegabytes(),
          1.3);
    }
  }

  @Test
  void thirtyWormsAndHalfAsMany() throws IOException {
    double half = plate(15);
    double whole = plate(30);
    targets.atLeast("30 worms, frames/s", 1000 / whole, 25);
    targets.atMost("twice the worms, times the time", whole / half, 2.4);
  }

  private double plate(int worms) throws IOException {
    Files.deleteIfExists(folder.resolve("once.mkv"));
    Encounter plate = Encounter.scattered(worms, SIDE_PX, FILMED, 9);
    List<Frame> frames = plate.film(false, 9).frames();
    track(worms + " worms, 200 frames", looped(frames, FILMED, Encounter.RATE), FILMED);
    Figures.show(
        worms + " worms, contacts", Rows.of(folder.resolve("out/contacts.csv")).all().size());
    Figures.show(
        worms + " worms, identities kept",
        Collections.frequency(Identities.of(plate.worms(), folder.resolve("out")).kept(), true));
    return track(worms + " worms, 1,000 frames", looped(frames, 1000, Encounter.RATE), 1000)
        .seconds();
  }
}
