package org.wormbench.io.images;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import org.wormbench.api.recording.Calibration;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.io.recording.FrameGeometry;
import org.wormbench.io.recording.FrameTimes;
import org.wormbench.runtime.files.UserPaths;

/**
 * A folder with one image a frame. Its times and scale come from Micro-Manager's metadata, or else
 * from its first TIFF.
 */
final class FolderRecording implements Recording {
  private final ImageSeries series;
  private final List<String> warnings;
  private final Optional<FrameTimes> times;
  private final Optional<Hyperstack> first;
  private final Optional<FrameGeometry> tiffGeometry;
  private final PixelSize pixel;

  /** The page to read, where each file holds the channels or slices of one time. */
  private final int page;

  FolderRecording(ImageSeries series) throws IOException {
    this.series = series;
    warnings = new ArrayList<>(series.warnings());
    Path file = series.files().get(0);
    Path folder = file.toAbsolutePath().resolveSibling("");
    MicroManagerMetadata metadata = MicroManagerMetadata.in(folder);
    times =
        FrameTimes.of(
            series.files().stream()
                .mapToDouble(
                    each -> metadata.seconds().getOrDefault(UserPaths.nameOf(each), Double.NaN))
                .toArray());
    Optional<TiffLayout> layout = layout(file);
    first = layout.isPresent() ? Optional.of(layout.get().stacks().get(0)) : Optional.empty();
    tiffGeometry = first.map(stack -> layout.orElseThrow().geometry(stack));
    pixel = first.map(Hyperstack::pixel).filter(PixelSize::inMicrometres).orElse(metadata.pixel());
    Hyperstack pages =
        first
            .filter(stack -> layout.orElseThrow().pages() > 1)
            .orElse(
                Hyperstack.inOrder(
                    file, new Hyperstack.PlaneOrder("T", 1, 1, 1), Double.NaN, pixel));
    int slice =
        Axis.SLICE.choose(folder, Axis.numbered(pages.order().slices()), series.inPages().slice());
    IntUnaryOperator pageOf =
        channel -> pages.page(channel, slice, 0).map(Hyperstack.Page::index).orElse(0);
    page =
        pageOf.applyAsInt(
            Axis.chooseChannel(
                folder,
                pages.channels(),
                series.inPages().channel(),
                channel -> StillImages.stored(file, pageOf.applyAsInt(channel)).stream().toList(),
                warnings));
  }

  private static Optional<TiffLayout> layout(Path file) {
    try {
      return TiffLayout.isTiff(file) ? Optional.of(TiffLayout.read(file)) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  @Override
  public int frameCount() {
    return series.files().size();
  }

  @Override
  public Optional<Frame> frame(int index) {
    Path file = series.files().get(index);
    FrameGeometry geometry =
        tiffGeometry
            .filter(any -> TiffLayout.isTiff(file))
            .orElseGet(() -> StillImages.geometry(file));
    return StillImages.stored(file, page).map(geometry::apply);
  }

  @Override
  public OptionalDouble framesPerSecond() {
    return times
        .map(own -> OptionalDouble.of(own.framesPerSecond()))
        .or(() -> first.map(Hyperstack::framesPerSecond))
        .orElse(OptionalDouble.empty());
  }

  @Override
  public OptionalDouble timestamp(int index) {
    return OptionalDouble.of(times.map(own -> own.timestamp(index)).orElse(series.slots()[index]));
  }

  @Override
  public Calibration calibration() {
    return pixel.calibration();
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public void close() {
    // Each file is closed as soon as it is read.
  }
}
