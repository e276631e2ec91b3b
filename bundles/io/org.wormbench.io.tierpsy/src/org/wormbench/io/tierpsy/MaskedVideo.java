package org.wormbench.io.tierpsy;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.exceptions.HdfException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Limits;
import org.wormbench.api.recording.StagePath;
import org.wormbench.io.Hdf5;
import org.wormbench.io.recording.FrameTimes;

/**
 * The frames of a masked video, and the tables that go with them.
 *
 * @param counter the camera's number for each frame; empty if it was not extracted
 */
record MaskedVideo(
    Dataset mask, double[] counter, Optional<FrameTimes> times, Optional<StagePath> stage) {
  /** Tierpsy accepts a video whose table of timestamps has up to this many rows more or fewer. */
  private static final int SPARE_ROWS = 2;

  static MaskedVideo in(HdfFile file) {
    Path path = file.getFileAsPath();
    Dataset mask =
        Hdf5.find(file, "mask")
            .filter(
                found -> found.getDimensions().length == 3 && found.getDataType().getSize() == 1)
            .orElseThrow(
                () ->
                    new InputException(
                        path + " has no /mask of 8-bit frames.",
                        "Give a masked video that Tierpsy has compressed, or one of its results."));
    int[] shape = mask.getDimensions();
    Limits.checkFrameSize(path, shape[2], shape[1]);
    Limits.checkFrameCount(path, shape[0]);
    if (mask.getSize() == 0) {
      throw new InputException(path + " has no frame.", "Compress the video again.");
    }
    return new MaskedVideo(
        mask,
        times(file, "timestamp/raw", shape[0]),
        FrameTimes.of(times(file, "timestamp/time", shape[0])),
        aFrame(file, "stage_position_pix", shape[0], 0).map(MaskedVideo::stage));
  }

  /** A dataset that must have a row for each frame, if it has any. */
  private static Optional<Dataset> aFrame(HdfFile file, String name, int frames, int spare) {
    Optional<Dataset> found = Hdf5.find(file, name).filter(dataset -> dataset.getSize() > 0);
    if (found.isPresent() && Math.abs(found.get().getDimensions()[0] - frames) > spare) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s has %,d frames, but %,d rows in /%s.",
              file.getFileAsPath(),
              frames,
              found.get().getDimensions()[0],
              name),
          "Compress the video again.");
    }
    return found;
  }

  /** Times count only if every frame has one, and they rise. */
  private static double[] times(HdfFile file, String name, int frames) {
    double[] times =
        fitted(
            Hdf5.numbers(aFrame(file, name, frames, SPARE_ROWS).map(Dataset::getData).orElse(null)),
            frames);
    boolean valid =
        times.length > 1
            && times[times.length - 1] > times[0]
            && IntStream.range(1, times.length).allMatch(i -> times[i] >= times[i - 1]);
    return valid ? times : new double[0];
  }

  private static StagePath stage(Dataset offsets) {
    double[] values = Hdf5.numbers(offsets.getDataFlat());
    return frame ->
        Optional.of(new StagePath.Offset(values[2 * frame], values[2 * frame + 1]))
            .filter(offset -> Double.isFinite(offset.x() + offset.y()));
  }

  int frameCount() {
    return mask.getDimensions()[0];
  }

  /** The first frame with a counter's value; negative if that frame was dropped. */
  int frameAt(double timestamp) {
    if (counter.length == 0) {
      return (int) timestamp;
    }
    int frame = Arrays.binarySearch(counter, timestamp);
    while (frame > 0 && counter[frame - 1] == counter[frame]) {
      frame--;
    }
    return frame >= 0 || timestamp <= counter[counter.length - 1] ? frame : frameCount();
  }

  /** The counter, made to rise where the camera repeated a number. */
  double timestamp(int frame) {
    int repeats = frame - frameAt(counter[frame]);
    return counter[frame] + repeats / (repeats + 1.0);
  }

  Optional<Frame> frame(int index) {
    try {
      return Optional.of(Hdf5.image(mask, index));
    } catch (HdfException e) {
      return Optional.empty();
    }
  }

  /** Drops spare times, and continues missing ones at the last step. */
  private static double[] fitted(double[] stored, int frames) {
    if (stored.length < 2) {
      return stored;
    }
    double[] times = Arrays.copyOf(stored, frames);
    for (int i = stored.length; i < frames; i++) {
      times[i] = 2 * times[i - 1] - times[i - 2];
    }
    return times;
  }

  /**
   * Whether the counter agrees with the times. Tierpsy counts in the shortest step, which one early
   * frame can halve.
   */
  boolean countsIntervalsOf(FrameTimes measured) {
    return IntStream.range(0, counter.length)
        .allMatch(frame -> Math.abs(counter[frame] - counter[0] - measured.timestamp(frame)) < 0.5);
  }
}
