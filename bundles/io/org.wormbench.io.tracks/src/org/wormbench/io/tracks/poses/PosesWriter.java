package org.wormbench.io.tracks.poses;

import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import io.jhdf.api.WritableDataset;
import io.jhdf.api.WritableGroup;
import io.jhdf.api.dataset.ContiguousDataset;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.io.Hdf5;
import org.wormbench.io.tracks.LineOrientation;
import org.wormbench.io.tracks.SampleField;
import org.wormbench.io.tracks.TrackHeader;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.io.tracks.Tracks;
import org.wormbench.signal.SampleRate;

/**
 * Writes a {@code poses.h5} of any size. jhdf takes a dataset as one array, so the large ones are
 * first written as many references to one blank row, and then filled in place.
 */
public final class PosesWriter {
  private static final int EXTRA_ROW_BYTES = 4096;

  /** The rate of a file that states none is taken from this many of its first steps. */
  private static final int RATE_STEPS = 1000;

  private final Tracks tracks;
  private final TrackHeader header;
  private final List<Worm> worms = new ArrayList<>();

  /** A worm's counts from the first pass. */
  private final class Worm {
    private final String id;
    private final DoubleStream.Builder seconds = DoubleStream.builder();
    private final Map<SampleField, DoubleStream.Builder> details = new EnumMap<>(SampleField.class);
    private LineOrientation usual;
    private String shared = "";
    private int count;
    private long extraBytes;

    Worm(String id) {
      this.id = id;
      header.details().forEach(detail -> details.put(detail, DoubleStream.builder()));
    }

    void note(TrackSample sample) {
      if (count++ == 0) {
        boolean backward = sample.orientation().head() == LineOrientation.Head.LAST;
        usual =
            backward
                ? new LineOrientation(
                    LineOrientation.Head.FIRST, sample.orientation().ventral().reversed())
                : sample.orientation();
      }
      seconds.add(sample.seconds());
      details.forEach((detail, values) -> values.add(sample.detail(detail)));
      extraBytes += extra(sample).length;
    }

    byte[] extra(TrackSample sample) {
      String line = PosesLayout.extra(sample, usual, shared) + "\n";
      shared = sample.extras().shared();
      return line.getBytes(StandardCharsets.UTF_8);
    }

    boolean hasExtra() {
      return extraBytes > (long) "{}\n".length() * count;
    }
  }

  private PosesWriter(Tracks tracks) {
    this.tracks = tracks;
    header = tracks.header();
  }

  /** Writes the file. Skeletons are 32-bit floats if they are pixels, and else 64-bit. */
  public static void write(Tracks tracks, String softwareVersion, Path path) throws IOException {
    PosesWriter writer = new PosesWriter(tracks);
    for (String id : tracks.worms()) {
      Worm worm = writer.new Worm(id);
      tracks.forEach(id, worm::note);
      if (worm.count > 0) {
        writer.worms.add(worm);
      }
    }
    Hdf5.write(path, file -> writer.lay(file, softwareVersion));
    try (HdfFile laid = Hdf5.open(path, "Make room on the disk.");
        FileChannel file = FileChannel.open(path, StandardOpenOption.WRITE)) {
      for (Worm worm : writer.worms) {
        writer.fill(worm, (Group) laid.getByPath("worms/" + PosesLayout.groupName(worm.id)), file);
      }
    }
  }

  private void lay(WritableGroup file, String softwareVersion) {
    file.putAttribute("format_version", PosesLayout.FORMAT_VERSION);
    file.putAttribute("wormbench_version", softwareVersion);
    file.putAttribute("source", header.source());
    file.putAttribute("skeleton_unit", header.inPixels() ? "px" : "mm");
    header.framesPerSecond().ifPresent(rate -> file.putAttribute("frames_per_second", rate));
    header
        .calibration()
        .micrometresPerPixel()
        .ifPresent(scale -> file.putAttribute("um_per_px", scale));
    file.putDataset(PosesLayout.HEADER, header.rest().toString().getBytes(StandardCharsets.UTF_8));
    WritableGroup all = file.putGroup("worms");
    List<double[]> times = worms.stream().map(worm -> worm.seconds.build().toArray()).toList();
    double start = Math.min(0, times.stream().mapToDouble(seconds -> seconds[0]).min().orElse(0));
    double rate = header.framesPerSecond().orElseGet(() -> rate(times));
    for (int i = 0; i < worms.size(); i++) {
      WritableGroup group = all.putGroup(PosesLayout.groupName(worms.get(i).id));
      group.putDataset("time_s", times.get(i));
      lay(worms.get(i), group, frames(times.get(i), start, rate));
    }
  }

  private static double rate(List<double[]> times) {
    return 1
        / SampleRate.interval(times.stream().flatMapToDouble(SampleRate::steps).limit(RATE_STEPS));
  }

  /** Frame numbers for a source that has only times. */
  private static int[] frames(double[] seconds, double start, double rate) {
    int[] frames = new int[seconds.length];
    Arrays.setAll(
        frames,
        i ->
            (int)
                Math.max(
                    i == 0 ? 0 : frames[i - 1] + 1,
                    Math.min(Integer.MAX_VALUE / 2, Math.round((seconds[i] - start) * rate))));
    return frames;
  }

  private void lay(Worm worm, WritableGroup group, int[] framesByTime) {
    group.putAttribute("head", worm.usual.headCode());
    group.putAttribute("ventral", worm.usual.ventralCode());
    Map<SampleField, double[]> known = new EnumMap<>(SampleField.class);
    worm.details.forEach((detail, values) -> known.put(detail, values.build().toArray()));
    if (!known.containsKey(SampleField.FRAME)
        || Arrays.stream(known.get(SampleField.FRAME)).anyMatch(Double::isNaN)) {
      known.put(SampleField.FRAME, Arrays.stream(framesByTime).asDoubleStream().toArray());
    }
    String codes =
        Stream.of(FrameStatus.values())
            .map(status -> status.code() + "=" + status.label())
            .collect(Collectors.joining(","));
    known.forEach(
        (detail, values) -> {
          WritableDataset dataset =
              group.putDataset(
                  detail.key(),
                  detail.isWhole()
                      ? Arrays.stream(values).mapToInt(value -> (int) value).toArray()
                      : values);
          if (detail == SampleField.STATUS) {
            dataset.putAttribute("codes", codes);
          }
        });
    if (header.widthsPx().containsKey(worm.id)) {
      group.putDataset(
          "width_px",
          header.widthsPx().get(worm.id).stream().mapToDouble(width -> width).toArray());
    }
    group.putDataset(
        PosesLayout.SKELETON,
        repeated(
            header.inPixels() ? new float[Centerline.POINTS][2] : new double[Centerline.POINTS][2],
            worm.count));
    if (worm.hasExtra()) {
      byte[] blank = new byte[EXTRA_ROW_BYTES];
      Arrays.fill(blank, (byte) ' ');
      group.putDataset(
          PosesLayout.EXTRA,
          repeated(blank, Math.toIntExact(worm.extraBytes / EXTRA_ROW_BYTES + 1)));
    }
  }

  private static Object[] repeated(Object row, int count) {
    Object[] rows = (Object[]) Array.newInstance(row.getClass(), count);
    Arrays.fill(rows, row);
    return rows;
  }

  private void fill(Worm worm, Group group, FileChannel file) throws IOException {
    ToLongFunction<String> addressOf =
        name -> group.getChild(name) instanceof ContiguousDataset data ? data.getDataAddress() : 0;
    long[] next = Stream.of(PosesLayout.SKELETON, PosesLayout.EXTRA).mapToLong(addressOf).toArray();
    ByteBuffer row =
        ByteBuffer.allocate(2 * Centerline.POINTS * Double.BYTES).order(ByteOrder.nativeOrder());
    worm.shared = "";
    tracks.forEach(
        worm.id,
        sample -> {
          row.clear();
          for (double value : PosesLayout.skeleton(sample)) {
            if (header.inPixels()) {
              row.putFloat((float) value);
            } else {
              row.putDouble(value);
            }
          }
          next[0] = writeAll(row.flip(), file, next[0]);
          if (worm.hasExtra()) {
            next[1] = writeAll(ByteBuffer.wrap(worm.extra(sample)), file, next[1]);
          }
        });
  }

  private static long writeAll(ByteBuffer bytes, FileChannel file, long position)
      throws IOException {
    long end = position;
    while (bytes.hasRemaining()) {
      end += file.write(bytes, end);
    }
    return end;
  }
}
