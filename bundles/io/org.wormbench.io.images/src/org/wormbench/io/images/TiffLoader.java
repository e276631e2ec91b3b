package org.wormbench.io.images;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Loader;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.recording.Selection;
import org.wormbench.api.recording.Support;
import org.wormbench.io.recording.ConsecutiveFiles;
import org.wormbench.io.recording.JoinedRecording;
import org.wormbench.runtime.Lists;
import org.wormbench.runtime.files.UserPaths;

/** Opens a multi-page TIFF. */
@Component
public final class TiffLoader implements Loader {
  /** Andor's and PCO's programs continue a stack in files with these endings. */
  private static final Pattern CONTINUATION =
      Pattern.compile("(?i)(_X[0-9]+|@[0-9]{4})(?=\\.tiff?$)");

  @Override
  public String id() {
    return "tiff";
  }

  @Override
  public String help() {
    return "A multi-page TIFF or BigTIFF. OME-TIFF, Micro-Manager and ImageJ stacks also give their channels, times and scale.";
  }

  @Override
  public Support support(Path path) {
    return Files.isRegularFile(path) && TiffLayout.isTiff(path)
        ? Support.generic("a TIFF file")
        : Support.none("not a file that ends in .tif, .tiff or .btf");
  }

  @Override
  public Recording open(Path path) throws IOException {
    return open(path, Selection.NONE);
  }

  @Override
  public Recording open(Path path, Selection selection) throws IOException {
    List<Path> files = continued(path);
    return files.size() > 1
        ? new JoinedRecording(files, file -> openOne(file, selection))
        : openOne(path, selection);
  }

  static Recording openOne(Path path, Selection selection) {
    try {
      return TiffRecording.open(path, selection);
    } catch (IOException e) {
      throw new InputException(
          path + " cannot be read as a TIFF (" + e.getMessage() + ").",
          "Copy or export it again.",
          e);
    }
  }

  private static Path start(Path file) {
    return file.resolveSibling(CONTINUATION.matcher(UserPaths.nameOf(file)).replaceFirst(""));
  }

  /** A stack's first file and its continuations. */
  private static List<Path> continued(Path path) throws IOException {
    Path start = start(path.toAbsolutePath().normalize());
    if (Files.notExists(start)) {
      return List.of();
    }
    try (Stream<Path> siblings = Files.list(start.resolveSibling(""))) {
      List<Path> later =
          siblings.filter(file -> !file.equals(start) && start(file).equals(start)).toList();
      return Lists.concat(List.of(start), ConsecutiveFiles.inOrder(later));
    } catch (AccessDeniedException e) {
      return List.of();
    }
  }

  @Override
  public List<String> positions(Path path) throws IOException {
    return TiffLayout.read(path).stacks().stream().map(Hyperstack::name).toList();
  }

  @Override
  public Optional<Path> mainFile(Path path) throws IOException {
    if (!Files.isRegularFile(path) || !TiffLayout.isTiff(path)) {
      return Optional.empty();
    }
    if (!start(path).equals(path) && Files.exists(start(path))) {
      return Optional.of(start(path));
    }
    return TiffLayout.read(path).stacks().get(0).page(0, 0, 0).map(Hyperstack.Page::file);
  }
}
