package org.wormbench.io.images;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Loader;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.recording.Selection;
import org.wormbench.api.recording.Support;
import org.wormbench.io.recording.ConsecutiveFiles;
import org.wormbench.io.recording.JoinedRecording;
import org.wormbench.signal.Sorted;

/** Opens a folder of images. */
@Component
public final class ImageFolderLoader implements Loader {
  private static final TiffLoader TIFF = new TiffLoader();
  private static final int SAMPLES = 8;

  @Override
  public String id() {
    return "images";
  }

  @Override
  public String help() {
    return "A folder with one PNG, JPEG, TIFF, BMP or GIF image a frame, in the natural order of"
        + " their names. Those may also give a channel, a position and a slice. Only a microscope's metadata gives a frame rate.";
  }

  @Override
  public Support support(Path path) throws IOException {
    return ImageSeries.existsIn(path)
        ? Support.generic("a folder of images")
        : Support.none("not a folder with PNG, JPEG, TIFF, BMP or GIF images");
  }

  @Override
  public Recording open(Path path) throws IOException {
    return open(path, Selection.NONE);
  }

  @Override
  public Recording open(Path path, Selection selection) throws IOException {
    Optional<Path> whole = wholeStack(path);
    if (whole.isPresent()) {
      List<String> positions = TIFF.positions(whole.get());
      Axis.POSITION.choose(path, positions, selection.position());
      return TIFF.open(whole.get(), selection);
    }
    if (!StillImages.holdsStacks(path)) {
      return new FolderRecording(ImageSeries.in(path, selection));
    }
    List<Path> stacks = StillImages.tiffs(path).stream().filter(StillImages::isStack).toList();
    if (stacks.size() > 1 && !selection.join()) {
      throw new InputException(
          path
              + " holds "
              + stacks.size()
              + " stacks, which may be separate recordings, or consecutive parts of one.",
          "Use 'batch' to analyse each, or add --join to read them as one.");
    }
    return new JoinedRecording(
        ConsecutiveFiles.inOrder(stacks), file -> TiffLoader.openOne(file, selection));
  }

  @Override
  public List<String> positions(Path path) throws IOException {
    Optional<Path> whole = wholeStack(path);
    return whole.isPresent() ? TIFF.positions(whole.get()) : ImageSeries.positions(path);
  }

  /** The main file of the one stack that a folder's TIFF files make up, by a few of them. */
  private static Optional<Path> wholeStack(Path folder) throws IOException {
    List<Path> files = StillImages.tiffs(folder);
    Set<Optional<Path>> mainFiles = new HashSet<>();
    for (Path file : Sorted.spread(files, SAMPLES)) {
      try {
        mainFiles.add(TIFF.mainFile(file));
      } catch (IOException e) {
        return Optional.empty();
      }
    }
    return files.size() > 1 && mainFiles.size() == 1
        ? mainFiles.iterator().next().filter(Files::exists)
        : Optional.empty();
  }
}
