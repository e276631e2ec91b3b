package org.wormbench.io.tierpsy;

import io.jhdf.HdfFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Calibration;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.NamedWell;
import org.wormbench.api.recording.Provenance;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.recording.StagePath;
import org.wormbench.io.Hdf5;
import org.wormbench.io.recording.FrameTimes;
import org.wormbench.io.tracks.LabelTracks;
import org.wormbench.io.tracks.Outline;
import org.wormbench.io.tracks.TrackerRecording;
import org.wormbench.io.tracks.Tracks;

/** A masked video whose labels are brought back to its own pixels. */
final class TierpsyRecording implements Recording, TrackerRecording {
  private static final String REMEDY = "Copy it again, or run Tierpsy again.";

  private final TierpsyFiles paths;
  private final List<HdfFile> files;
  private final Optional<MaskedVideo> video;
  private final Optional<SkeletonIndex> skeletons;
  private final Optional<ContourRows> contours;
  private final Optional<FrameTimes> times;
  private final Optional<MaskedVideo> counted;
  private final Optional<Double> rate;
  private final List<NamedWell> wells;
  private final Optional<Double> scale;
  private final Provenance provenance;

  /** The pixels in one unit of the stored skeletons. */
  private final double pixelsAUnit;

  /** For each frame, the worm whose label stands for the recording; empty if there is none. */
  private final Integer[] mainWorm;

  private TierpsyRecording(TierpsyFiles paths, List<HdfFile> files) {
    this.paths = paths;
    this.files = files;
    video =
        paths
            .video()
            .map(
                path ->
                    Hdf5.guarded(path, REMEDY, () -> MaskedVideo.in(files.get(files.size() - 1))));
    skeletons =
        paths
            .results()
            .map(path -> Hdf5.guarded(path, REMEDY, () -> new SkeletonIndex(files.get(0), video)));
    contours = skeletons.flatMap(any -> ContourRows.in(files.get(0)));
    TierpsyMetadata description = new TierpsyMetadata(files);
    // Tierpsy writes frame numbers for times that it does not know.
    times =
        video
            .map(MaskedVideo::times)
            .orElseGet(() -> skeletons.flatMap(SkeletonIndex::times))
            .filter(own -> own.framesPerSecond() > 1);
    rate = times.map(FrameTimes::framesPerSecond).or(description::statedRate);
    counted =
        video.filter(
            masked ->
                masked.counter().length > 0 && times.map(masked::countsIntervalsOf).orElse(true));
    wells = description.wells();
    scale = description.scale();
    provenance = description.provenance(video.flatMap(MaskedVideo::stage));
    pixelsAUnit =
        skeletons.map(SkeletonIndex::inImagePixels).orElse(true) || description.resultsAreInPixels()
            ? 1
            : 1 / scale.orElse(1.0);
    mainWorm =
        new Integer
            [video
                .map(MaskedVideo::frameCount)
                .orElseGet(() -> skeletons.orElseThrow().frameCount())];
    skeletons.ifPresent(this::chooseMainWorm);
  }

  static TierpsyRecording open(TierpsyFiles paths) {
    List<HdfFile> files = new ArrayList<>();
    try {
      Stream.concat(paths.results().stream(), paths.video().stream())
          .forEach(path -> files.add(Hdf5.open(path, REMEDY)));
      return Hdf5.guarded(
          files.get(0).getFileAsPath(), REMEDY, () -> new TierpsyRecording(paths, files));
    } catch (InputException e) {
      files.forEach(HdfFile::close);
      throw e;
    }
  }

  /**
   * Tracks that never share a frame are one worm that Tierpsy lost for a while. Else it is the
   * first.
   */
  private void chooseMainWorm(SkeletonIndex found) {
    for (int worm : found.worms()) {
      if (found.frames(worm).anyMatch(frame -> mainWorm[frame] != null)) {
        Arrays.fill(mainWorm, found.worms().get(0));
        return;
      }
      Integer id = worm;
      found.frames(worm).forEach(frame -> mainWorm[frame] = id);
    }
  }

  @Override
  public int frameCount() {
    return mainWorm.length;
  }

  @Override
  public Optional<Frame> frame(int index) {
    return video
        .orElseThrow(
            () ->
                new InputException(
                    "The masked video of " + paths.results().orElseThrow() + " was not found.",
                    "Put it beside that file, or in the MaskedVideos folder beside Results."))
        .frame(index);
  }

  @Override
  public OptionalDouble framesPerSecond() {
    return rate.stream().mapToDouble(Double::doubleValue).findAny();
  }

  @Override
  public OptionalDouble timestamp(int index) {
    return counted
        .map(masked -> masked.timestamp(index))
        .or(() -> times.map(own -> own.timestamp(index)))
        .map(OptionalDouble::of)
        .orElse(OptionalDouble.empty());
  }

  @Override
  public Calibration calibration() {
    return scale.map(Calibration::of).orElse(Calibration.UNCALIBRATED);
  }

  @Override
  public List<NamedWell> wells() {
    return wells;
  }

  @Override
  public Provenance provenance() {
    return provenance;
  }

  @Override
  public Optional<Centerline> label(int index) {
    return Optional.ofNullable(mainWorm[index]).flatMap(worm -> label(worm.toString(), index));
  }

  @Override
  public List<String> labelledWorms() {
    return skeletons.map(SkeletonIndex::worms).orElse(List.of()).stream()
        .map(String::valueOf)
        .toList();
  }

  @Override
  public Optional<Centerline> label(String worm, int index) {
    return offset(index)
        .flatMap(
            offset ->
                skeletons
                    .orElseThrow()
                    .line(Integer.parseInt(worm), index)
                    .map(line -> line.transformed(pixelsAUnit, -offset.x(), -offset.y())));
  }

  /** What the stored coordinates of a frame have had added; nothing while the stage moves. */
  private Optional<StagePath.Offset> offset(int index) {
    return provenance
        .stage()
        .filter(path -> !skeletons.orElseThrow().inImagePixels())
        .map(path -> path.at(index))
        .orElse(Optional.of(new StagePath.Offset(0, 0)));
  }

  @Override
  public Optional<Outline> outline(String worm, int frame) {
    return contours
        .flatMap(
            rows ->
                skeletons.orElseThrow().row(Integer.parseInt(worm), frame).flatMap(rows::outline))
        .flatMap(
            outline ->
                offset(frame)
                    .map(offset -> outline.transformed(pixelsAUnit, -offset.x(), -offset.y())));
  }

  @Override
  public Tracks asStored(LabelTracks labels) {
    return Hdf5.guarded(
        paths.results().orElseThrow(),
        REMEDY,
        () ->
            new TierpsyTracks(
                labels, files.get(0), skeletons.orElseThrow(), new TierpsyMetadata(files)));
  }

  @Override
  public List<String> warnings() {
    return video.isPresent()
        ? List.of()
        : List.of(
            "The masked video of "
                + paths.results().orElseThrow()
                + " was not found, so there are no images, and any stage positions are not known.");
  }

  @Override
  public void close() {
    files.forEach(HdfFile::close);
  }
}
