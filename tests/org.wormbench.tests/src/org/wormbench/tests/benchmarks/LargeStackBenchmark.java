package org.wormbench.tests.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.recording.Frame;
import org.wormbench.runtime.text.Words;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.TiffFiles;

/**
 * {@code pose} on an OME-TIFF of 5 GB. The worm is in a small region, so that reading takes most of
 * the time.
 */
class LargeStackBenchmark {
  private static final int FRAMES = 1200;
  private static final int SIDE = 2048;

  @TempDir Path folder;

  private TimedRun pose(String description, int frames, List<Frame> pages) throws IOException {
    int period = 2 * pages.size() - 2;
    Path file =
        TiffFiles.write(
            folder.resolve("stack.tif"),
            description,
            frames,
            i -> pages.get(Math.min(i % period, period - i % period)));
    TimedRun run =
        TimedRun.of(
            folder,
            "pose",
            file,
            "--fps",
            Clip.RATE,
            "--region",
            "0,0,160,160",
            "--out",
            "out",
            "--overwrite");
    Files.delete(file);
    return run;
  }

  private static String ome(int frames) {
    String planes =
        IntStream.range(0, frames)
            .mapToObj(
                t ->
                    Words.format(
                        "<TiffData FirstT='%d' IFD='%<d'/><Plane TheT='%<d' DeltaT='%f'/>",
                        t, t / Clip.RATE))
            .collect(Collectors.joining());
    return TiffFiles.ome(TiffFiles.image("a", "SizeT='" + frames + "'", planes));
  }

  @Test
  void streamsAsFastAsAPlainStackInFlatMemory() throws IOException {
    List<Frame> pages =
        Clip.crawling().frames().stream()
            .map(
                frame ->
                    RecordingFiles.frame(
                        SIDE,
                        SIDE,
                        (x, y) ->
                            frame.level(
                                Math.min(x, frame.width() - 1), Math.min(y, frame.height() - 1))))
            .toList();
    TimedRun tenth = pose(ome(FRAMES / 10), FRAMES / 10, pages);
    TimedRun plain = pose("", FRAMES, pages);
    TimedRun large = pose(ome(FRAMES), FRAMES, pages);
    Figures.show("5 GB OME-TIFF, seconds", large.seconds());
    Figures.show("5 GB OME-TIFF, peak MB", large.peakMegabytes());
    Figures.atLeast("its speed over a plain stack's", plain.seconds() / large.seconds(), 0.8);
    Figures.atMost(
        "its memory over that of a tenth of it",
        large.peakMegabytes() / tenth.peakMegabytes(),
        1.5);
  }
}
