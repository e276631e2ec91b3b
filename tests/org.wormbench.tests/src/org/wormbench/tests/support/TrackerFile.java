package org.wormbench.tests.support;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Calibration;
import org.wormbench.api.recording.VentralSide;
import org.wormbench.io.tracks.Json;
import org.wormbench.io.tracks.LineOrientation;
import org.wormbench.io.tracks.SampleField;
import org.wormbench.io.tracks.TrackHeader;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.io.tracks.Tracks;
import org.wormbench.io.tracks.WconExtras;
import org.wormbench.io.tracks.poses.PosesWriter;

/** Centerlines as a tracker would give them, in pixels. Its worms have the ids 1, 2 and so on. */
public record TrackerFile(double rate, Calibration calibration, List<List<TrackSample>> samples)
    implements Tracks {
  /** The length of a worm. */
  public static final double LENGTH_PX = 100;

  /** At this scale a worm is a millimetre long. */
  public static final Calibration SCALE = Calibration.of(10);

  /** The head is first, and the belly is clockwise from it. */
  public static final LineOrientation ORIENTED =
      new LineOrientation(LineOrientation.Head.FIRST, VentralSide.CLOCKWISE);

  /** Lines in body lengths, with no noise. */
  public static List<TrackSample> exact(List<Centerline> lines, double rate) {
    return IntStream.range(0, lines.size())
        .mapToObj(frame -> sample(lines.get(frame).transformed(LENGTH_PX, 0, 0), frame, rate))
        .toList();
  }

  /** A line in pixels, in a frame. */
  public static TrackSample sample(Centerline line, int frame, double rate) {
    double[] details = SampleField.unknown();
    details[SampleField.FRAME.ordinal()] = frame;
    return new TrackSample(
        frame / rate,
        IntStream.range(0, line.size()).mapToDouble(line::x).toArray(),
        IntStream.range(0, line.size()).mapToDouble(line::y).toArray(),
        ORIENTED,
        details,
        WconExtras.NONE);
  }

  /**
   * The same with a tracker's faults. Each point jitters by 0.4% of the length, and the whole by
   * 0.3%. One frame in 50 is lost. About once a minute each, it loses the worm for up to 1.5 s,
   * takes the tail for the head for up to 1 s, and leaps to something three lengths away for up to
   * 0.3 s.
   */
  public static List<TrackSample> noisy(List<Centerline> lines, double rate, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] longest = {1.5, 1, 0.3};
    double[] until = {-1, -1, -1};
    List<TrackSample> samples = new ArrayList<>();
    for (int frame = 0; frame < lines.size(); frame++) {
      double now = frame / rate;
      Arrays.setAll(
          until,
          fault ->
              random.nextDouble() < 1 / (60 * rate)
                  ? now + random.nextDouble(longest[fault])
                  : until[fault]);
      Centerline line =
          (now <= until[1] ? lines.get(frame).reversed() : lines.get(frame))
              .transformed(
                  LENGTH_PX,
                  0.3 * random.nextGaussian() + (now <= until[2] ? 3 * LENGTH_PX : 0),
                  0.3 * random.nextGaussian());
      if (now > until[0] && random.nextInt(50) > 0) {
        samples.add(
            sample(
                Centerline.of(
                    line.size(),
                    i -> line.x(i) + 0.4 * random.nextGaussian(),
                    i -> line.y(i) + 0.4 * random.nextGaussian()),
                frame,
                rate));
      }
    }
    return samples;
  }

  /** Writes a {@code poses.h5}. */
  public Path write(Path file) throws IOException {
    PosesWriter.write(this, "test", file);
    return file;
  }

  @Override
  public TrackHeader header() {
    return new TrackHeader(
        "simulated",
        OptionalDouble.of(rate),
        true,
        calibration,
        Stream.of(SampleField.values())
            .filter(field -> !Double.isNaN(samples.get(0).get(0).detail(field)))
            .collect(Collectors.toSet()),
        Map.of(),
        Json.object(""));
  }

  @Override
  public List<String> worms() {
    return IntStream.rangeClosed(1, samples.size()).mapToObj(Integer::toString).toList();
  }

  @Override
  public void forEach(String worm, Sink sink) throws IOException {
    for (TrackSample sample : samples.get(Integer.parseInt(worm) - 1)) {
      sink.accept(sample);
    }
  }
}
