package org.wormbench.commands.behavior.input;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.imaging.skeleton.EdgeWidths;
import org.wormbench.io.tracks.ForwardingTracks;
import org.wormbench.io.tracks.LabelTracks;
import org.wormbench.io.tracks.Outline;
import org.wormbench.io.tracks.SampleField;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.io.tracks.Tracks;
import org.wormbench.io.tracks.poses.PosesFile;
import org.wormbench.io.tracks.poses.StoredWorm;
import org.wormbench.io.tracks.wcon.WconPerimeter;
import org.wormbench.signal.Sorted;

/**
 * Tracks with the edges of each body: the tracker's own, a WCON file's perimeters, or those that a
 * pose result's recording shows.
 */
public final class OutlinedTracks extends ForwardingTracks {
  /** Widths are kept in 16 bits, in steps of so many to a pixel. */
  private static final double STEPS = 64;

  private final Tracks inner;
  private final Map<String, Measured> measured = new HashMap<>();

  /** One worm's frames, with the widths in each; null where there are none. */
  private record Measured(double[] frames, char[][] widths) {}

  /** A worm's next row that is to be measured. */
  private record Cursor(String worm, StoredWorm stored, int row, int frame) {}

  private OutlinedTracks(Tracks tracks) {
    super(tracks);
    inner = tracks;
  }

  /**
   * Opens a source. The recording of a pose result is read once, and every worm is measured in
   * every frame.
   *
   * <p>* *
   */
  public static OutlinedTracks open(TrackSource source, TrackInputs inputs, Progress progress)
      throws IOException {
    Tracks tracks = inputs.assumed().openForgivingly(source.path(), progress);
    boolean opened = false;
    try {
      OutlinedTracks outlined = new OutlinedTracks(tracks);
      if (!inputs.noWidths()
          && tracks instanceof PosesFile poses
          && !poses.header().widthsPx().isEmpty()) {
        source.withRecording(recording -> outlined.measure(poses, recording, progress));
      }

      opened = true;
      return outlined;
    } finally {
      if (!opened) {
        tracks.close();
      }
    }
  }

  private void measure(PosesFile poses, Recording recording, Progress progress) {
    PriorityQueue<Cursor> next = new PriorityQueue<>(Comparator.comparingInt(Cursor::frame));
    for (String worm :
        poses.worms().stream().filter(poses.header().widthsPx()::containsKey).toList()) {
      StoredWorm stored = poses.worm(worm);
      double[] frames = stored.details().get(SampleField.FRAME);
      measured.put(worm, new Measured(frames, new char[frames.length][]));
      next.add(new Cursor(worm, stored, 0, (int) frames[0]));
    }
    progress.begin(
        "Measuring widths", measured.values().stream().mapToLong(own -> own.frames().length).sum());
    int index = -1;
    Optional<Frame> frame = Optional.empty();
    while (!next.isEmpty() && next.element().frame() < recording.frameCount()) {
      progress.checkCancelled();
      Cursor cursor = next.remove();
      Measured own = measured.get(cursor.worm());
      Optional<Centerline> line = cursor.stored().skeletons().line(cursor.row());
      if (line.isPresent() && index != cursor.frame()) {
        index = cursor.frame();
        frame = recording.frame(index);
      }
      own.widths()[cursor.row()] =
          frame
              .flatMap(
                  image ->
                      line.flatMap(
                          found ->
                              EdgeWidths.of(
                                  image, found, poses.header().widthsPx().get(cursor.worm()))))
              .map(OutlinedTracks::packed)
              .orElse(null);
      if (cursor.row() + 1 < own.frames().length) {
        next.add(
            new Cursor(
                cursor.worm(),
                cursor.stored(),
                cursor.row() + 1,
                (int) own.frames()[cursor.row() + 1]));
      }
      progress.advance(1);
    }
  }

  private static char[] packed(double[] widths) {
    char[] packed = new char[widths.length];
    for (int i = 0; i < widths.length; i++) {
      packed[i] = (char) Math.min(Character.MAX_VALUE, Math.round(widths[i] * STEPS));
    }
    return packed;
  }

  @Override
  public Optional<Outline> outline(String worm, TrackSample sample) {
    Measured own = measured.get(worm);
    if (own == null) {
      return super.outline(worm, sample).or(() -> WconPerimeter.of(sample, header()));
    }
    return Optional.ofNullable(
            own.widths()[Sorted.nearest(own.frames(), sample.detail(SampleField.FRAME))])
        .map(
            packed ->
                Outline.about(
                    sample,
                    IntStream.range(0, packed.length)
                        .mapToDouble(i -> packed[i] / STEPS)
                        .toArray()));
  }

  /** A view of these tracks as their tracker stored them, which is not to be closed. */
  public Tracks asStored() {
    return inner instanceof LabelTracks labels ? labels.asStored() : this;
  }
}
