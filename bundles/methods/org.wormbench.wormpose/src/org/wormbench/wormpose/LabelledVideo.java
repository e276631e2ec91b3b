package org.wormbench.wormpose;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.postprocess.Footage;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.api.segmentation.WormFinder;
import org.wormbench.api.synthesis.Template;

/** A recording with a tracker's labels, seen as WormPose sees it: by timestamp, and in crops. */
public final class LabelledVideo implements Footage {
  /** With fewer points than this, a patch is too long to bend. */
  private static final int LEAST_POINTS = 20;

  /** Frames are decoded this many at a time, and then cropped on all cores. */
  private static final int DECODED_AT_ONCE = 16;

  /** How the worm is cut out: the side of the square, and its pixels for each of the frame's. */
  public record Cropping(int sidePx, double scale) {}

  private final String name;
  private final Recording recording;
  private final WormFinder finder;
  private final Cropping cropping;

  /** The frame of each row; -1 where one was dropped. */
  private final int[] frames;

  private final NavigableMap<Integer, Centerline> labels = new TreeMap<>();
  private final Template fallback;

  /** Reads the labels, and throws an {@link InputException} if none is usable. */
  public LabelledVideo(
      String name, Recording recording, Segmenter segmenter, Cropping cropping, Progress progress) {
    this.name = name;
    this.recording = recording;
    this.cropping = cropping;
    frames = framesByRow(recording);
    for (int row = 0; row < frames.length; row++) {
      if (frames[row] >= 0 && recording.label(frames[row]).isPresent()) {
        labels.put(row, recording.label(frames[row]).orElseThrow());
      }
    }
    if (labels.isEmpty() || points() < LEAST_POINTS) {
      throw noLabel(
          name,
          labels.isEmpty()
              ? "has no labelled frame"
              : "has labels of fewer than " + LEAST_POINTS + " points");
    }
    int[] probes = labelledRows(DECODED_AT_ONCE);
    List<Frame> samples =
        Arrays.stream(probes)
            .mapToObj(row -> recording.frame(frames[row]))
            .flatMap(Optional::stream)
            .toList();
    finder = samples.isEmpty() ? frame -> List.of() : segmenter.prepare(samples, progress);
    fallback =
        templates(probes).stream()
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "No label of " + name + " lies on a worm that the segmenter found.",
                        "Check that the labels are in pixels of these images. For a bright worm on a dark plate, give --worm_is_lighter."));
  }

  private static InputException noLabel(String name, String problem) {
    return new InputException(
        name + " " + problem + ", and WormPose's method learns from a tracker's labels.",
        "Run the tracker first, or use 'wormbench pose', which needs none.");
  }

  /** The mean length of a recording's labels, in its pixels. */
  public static double meanLength(String name, Recording recording) {
    return IntStream.range(0, recording.frameCount())
        .mapToObj(recording::label)
        .flatMap(Optional::stream)
        .mapToDouble(Centerline::length)
        .average()
        .orElseThrow(() -> noLabel(name, "has no labelled frame"));
  }

  private static int[] framesByRow(Recording recording) {
    double origin = recording.timestamp(0).orElse(0);
    int[] rows = new int[recording.frameCount()];
    for (int frame = 1; frame < rows.length; frame++) {
      rows[frame] =
          Math.max(
              rows[frame - 1] + 1,
              (int) Math.round(recording.timestamp(frame).orElse(frame) - origin));
    }
    int[] frames = new int[rows[rows.length - 1] + 1];
    Arrays.fill(frames, -1);
    for (int frame = 0; frame < rows.length; frame++) {
      frames[rows[frame]] = frame;
    }
    return frames;
  }

  /** The name by which the dataset knows it. It is a user's text. */
  public String name() {
    return name;
  }

  /** The recording itself. */
  public Recording recording() {
    return recording;
  }

  /** The number of frame intervals from the first frame to the last, both included. */
  public int rowCount() {
    return frames.length;
  }

  /** The index of a row's frame; -1 if it was dropped. */
  public int frameOf(int row) {
    return frames[row];
  }

  /** The frame of a row, if it was not dropped and can be decoded. */
  public Optional<Frame> frame(int row) {
    return frames[row] < 0 ? Optional.empty() : recording.frame(frames[row]);
  }

  /** The number of points in a label. */
  public int points() {
    return labels.firstEntry().getValue().size();
  }

  /** At most so many labelled rows, spread evenly. */
  public int[] labelledRows(int most) {
    int[] all = labels.keySet().stream().mapToInt(row -> row).toArray();
    int count = Math.min(most, all.length);
    return IntStream.range(0, count).map(i -> all[(int) ((long) i * all.length / count)]).toArray();
  }

  /** The templates of some ascending labelled rows, less those whose label misses the worm. */
  public List<Template> templates(int[] rows) {
    Map<Integer, WormCrop> crops = crops(rows);
    return Arrays.stream(rows)
        .mapToObj(row -> template(crops, row))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Template> template(Map<Integer, WormCrop> crops, int row) {
    return Optional.ofNullable(crops.get(row)).flatMap(crop -> crop.template(labels.get(row)));
  }

  @Override
  public List<Optional<Shot>> shots(int[] rows) {
    Map<Integer, WormCrop> crops =
        crops(
            IntStream.concat(Arrays.stream(rows), Arrays.stream(rows).map(this::nearestLabelled))
                .distinct()
                .sorted()
                .toArray());
    return Arrays.stream(rows)
        .parallel()
        .mapToObj(
            row ->
                Optional.ofNullable(crops.get(row))
                    .map(
                        crop ->
                            new Shot(
                                crop.image(),
                                template(crops, nearestLabelled(row)).orElse(fallback),
                                crop.scale(),
                                crop.left(),
                                crop.top())))
        .toList();
  }

  private int nearestLabelled(int row) {
    return Stream.of(labels.floorKey(row), labels.ceilingKey(row))
        .filter(Objects::nonNull)
        .min(Comparator.comparingInt(other -> Math.abs(other - row)))
        .orElseThrow();
  }

  private Map<Integer, WormCrop> crops(int[] rows) {
    Map<Integer, WormCrop> crops = new ConcurrentHashMap<>();
    for (int from = 0; from < rows.length; from += DECODED_AT_ONCE) {
      int[] some = Arrays.copyOfRange(rows, from, Math.min(rows.length, from + DECODED_AT_ONCE));
      List<Optional<Frame>> decoded = Arrays.stream(some).mapToObj(this::frame).toList();
      IntStream.range(0, some.length)
          .parallel()
          .forEach(
              i -> decoded.get(i).flatMap(this::crop).ifPresent(crop -> crops.put(some[i], crop)));
    }
    return crops;
  }

  private Optional<WormCrop> crop(Frame frame) {
    return finder.find(frame).stream()
        .filter(worm -> worm.areaPx() > 0)
        .findFirst()
        .map(worm -> WormCrop.of(frame, worm, cropping.sidePx(), cropping.scale()));
  }

  @Override
  public Optional<Centerline> label(int row) {
    return Optional.ofNullable(labels.get(row));
  }
}
