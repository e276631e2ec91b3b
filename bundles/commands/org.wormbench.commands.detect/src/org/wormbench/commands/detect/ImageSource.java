package org.wormbench.commands.detect;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.wormbench.api.recording.Calibration;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.io.OpenInput;
import org.wormbench.io.ReadSettings;
import org.wormbench.io.boxes.BoxedImage;
import org.wormbench.io.images.StillImages;
import org.wormbench.runtime.files.UserPaths;

/** The images that a detector is run on: files of their own, or the frames of a recording. */
public final class ImageSource implements AutoCloseable {
  /**
   * A set of up to so many stills is decoded once, as each is wanted for the survey, the search and
   * the report.
   */
  private static final int KEPT = 4;

  private final Map<Path, Optional<Frame>> decoded = new ConcurrentHashMap<>();
  private final Path root;
  private final List<Path> stills;
  private final Optional<OpenInput> input;

  private ImageSource(Path root, List<Path> stills, Optional<OpenInput> input) {
    this.root = root;
    this.stills = stills;
    this.input = input;
  }

  /** Opens an image, a folder of any images, or whatever a loader can. */
  public static ImageSource open(Path path, ReadSettings reading) throws IOException {
    UserPaths.requireContent(path);
    if (ReadSettings.USUAL.equals(reading)
        && Files.isDirectory(path)
        && !StillImages.holdsStacks(path)) {
      List<Path> all = StillImages.filesUnder(path).stream().filter(StillImages::isImage).toList();
      List<Path> own = all.stream().filter(file -> path.equals(file.getParent())).toList();
      List<Path> stills = own.isEmpty() ? all : own;
      List<Path> folders = stills.stream().map(file -> file.resolveSibling("")).distinct().toList();
      if (!stills.isEmpty()) {
        return new ImageSource(
            folders.size() == 1 ? folders.get(0) : path, stills, Optional.empty());
      }
    }
    ImageSource single =
        new ImageSource(
            path.toAbsolutePath().resolveSibling(""),
            List.of(path.toAbsolutePath()),
            Optional.empty());
    boolean image = reading.loader().isEmpty() && StillImages.isImage(path);
    if (image && !path.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.tiff?")) {
      return single;
    }
    OpenInput opened = OpenInput.open(path, reading);
    if (image && ReadSettings.USUAL.equals(reading) && opened.recording().frameCount() == 1) {
      opened.close();
      return single;
    }
    return new ImageSource(path, List.of(), Optional.of(opened));
  }

  /** The number of images. */
  public int count() {
    return input.map(own -> own.recording().frameCount()).orElse(stills.size());
  }

  /** The recording, unless they are files. */
  Optional<Recording> recording() {
    return input.map(OpenInput::recording);
  }

  /** An image's file, if it has its own. */
  Optional<Path> file(int index) {
    return input.isPresent() ? Optional.empty() : Optional.of(stills.get(index));
  }

  /** Its file's name, or else its number. */
  public String name(int index) {
    return file(index).map(file -> BoxedImage.nameIn(root, file)).orElse(String.valueOf(index));
  }

  /**
   * A thread-safe supplier of an image; empty if it is damaged. A recording's frame is read at
   * once, as those must be read in order.
   */
  public Supplier<Optional<Frame>> image(int index) {
    Optional<Frame> read = recording().flatMap(own -> own.frame(index));
    return () ->
        file(index)
            .map(
                own ->
                    stills.size() > KEPT
                        ? StillImages.read(own)
                        : decoded.computeIfAbsent(own, StillImages::read))
            .orElse(read);
  }

  @Override
  public void close() {
    input.ifPresent(OpenInput::close);
  }

  /** The size of a pixel, if the recording states it, or every image states the same. */
  Optional<Double> micrometresPerPixel() {
    return recording()
        .map(Recording::calibration)
        .orElseGet(this::sharedCalibration)
        .micrometresPerPixel()
        .stream()
        .boxed()
        .findAny();
  }

  private Calibration sharedCalibration() {
    Calibration first = StillImages.calibration(stills.get(0));
    return first.micrometresPerPixel().isPresent()
            && stills.stream().map(StillImages::calibration).allMatch(first::equals)
        ? first
        : Calibration.UNCALIBRATED;
  }
}
