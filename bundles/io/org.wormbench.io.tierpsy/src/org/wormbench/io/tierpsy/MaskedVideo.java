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

/**
 * The frames of a masked video, and the tables that go with them.
 *
 * @param counter the camera's number for each frame; empty if it was not extracted
 */
record MaskedVideo(Dataset mask, double[] counter, double[] seconds, Optional<StagePath> stage) {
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
        times(file, "timestamp/time", shape[0]),
        aFrame(file, "stage_position_pix", shape[0]).map(MaskedVideo::stage));
  }

  /** A dataset that must have a row for each frame, if it has any. */
  private static Optional<Dataset> aFrame(HdfFile file, String name, int frames) {
    Optional<Dataset> found = Hdf5.find(file, name).filter(dataset -> dataset.getSize() > 0);
    if (found.isPresent() && found.get().getDimensions()[0] != frames) {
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
    double[] times = Hdf5.numbers(aFrame(file, name, frames).map(Dataset::getData).orElse(null));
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

  /** The rate that the timestamps give, if that is believable. */
  Optional<Double> measuredRate() {
    double[] steps =
        IntStream.range(1, seconds.length)
            .mapToDouble(i -> seconds[i] - seconds[i - 1])
            .sorted()
            .toArray();
    return Optional.of(steps)
        .filter(found -> found.length > 0)
        .map(found -> Math.rint(1e6 / found[found.length / 2]) / 1e6)
        .filter(rate -> rate >= 1 && Double.isFinite(rate));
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
}
