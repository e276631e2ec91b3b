package org.wormbench.commands.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.io.OpenInput;
import org.wormbench.io.ReadSettings;
import org.wormbench.io.images.StillImages;
import org.wormbench.io.recording.ConsecutiveFiles;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.UserPaths;

/**
 * Finds the recordings under a folder as a person would count them: once each, however many files
 * they have.
 */
final class FolderSearch {
  private static final int MAX_DEPTH = 4;

  /**
   * A folder with no more images than this has snapshots, and no frames, if it also has folders.
   */
  private static final int MAX_SNAPSHOTS = 3;

  /** Names of video files. Such a file fails, and is not skipped, if it cannot be read. */
  private static final Pattern MEANT =
      Pattern.compile("(?is).*\\.(avi|mp4|m4v|mkv|mov|webm|mpe?g|wmv|h?26[45]|tiff?|hdf5)");

  private static final String NO_RECORDING = "It is not a recording.";
  private static final String RESULTS = "It is a folder of results.";
  private static final String PART = "It is a part of the recording ";

  private final Path root;
  private final Path out;
  private final Progress progress;
  private final List<Found> found = new ArrayList<>();

  /** A file or folder, and why it is passed over; empty if it is taken. */
  record Found(Path path, String passedOver) {}

  private FolderSearch(Path root, Path out, Progress progress) {
    this.root = root;
    this.out = out;
    this.progress = progress;
  }

  static List<Found> in(Path root, Path out, ReadSettings reading, Progress progress)
      throws IOException {
    FolderSearch search = new FolderSearch(root, out, progress);
    if (search.isOneRecording(root) && OpenInput.positions(root, reading).size() > 1) {
      return List.of(new Found(root, ""));
    }
    search.search(root, 1);
    search.passOverParts(path -> OpenInput.mainFile(path).orElse(path));
    if (reading.join()) {
      search.passOverParts(
          path -> Files.isRegularFile(path) ? ConsecutiveFiles.series(path) : path);
    }
    return search.found;
  }

  /** Whether a reason for having no results is that there was nothing to analyse. */
  static boolean isNoRecording(String reason) {
    return NO_RECORDING.equals(reason) || RESULTS.equals(reason) || reason.startsWith(PART);
  }

  private List<Path> children(Path folder) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(
              child ->
                  !UserPaths.nameOf(child).startsWith(".")
                      && !child.equals(out)
                      && !child.equals(out.resolve("results")))
          .sorted()
          .toList();
    }
  }

  private void search(Path folder, int depth) throws IOException {
    for (Path child : children(folder)) {
      progress.checkCancelled();
      if (found.size() > RecordingLister.MAX_ITEMS) {
        return;
      }
      if (!Files.isDirectory(child)) {
        found.add(new Found(child, isRecordingFile(child) ? "" : NO_RECORDING));
      } else if (Files.exists(child.resolve(ResultFolder.RUN_FILE))) {
        found.add(new Found(child, RESULTS));
      } else if (!Files.isReadable(child) || isOneRecording(child)) {
        found.add(new Found(child, ""));
      } else if (depth < MAX_DEPTH) {
        search(child, depth + 1);
      } else {
        found.add(new Found(child, "It lies more than four folders deep."));
      }
    }
  }

  private static boolean isRecordingFile(Path file) {
    boolean meant =
        MEANT.matcher(UserPaths.nameOf(file)).matches()
            || Files.isRegularFile(file) && OpenInput.isRecording(file);
    return meant && !StillImages.isSinglePage(file);
  }

  /** A folder of videos or of stacks is none, and a snapshot beside them does not make it one. */
  private boolean isOneRecording(Path folder) throws IOException {
    if (OpenInput.isSpecific(folder)) {
      return true;
    }
    List<Path> children = children(folder);
    long images = children.stream().filter(StillImages::isImage).count();
    boolean holdsVideos =
        children.stream()
            .anyMatch(
                child ->
                    MEANT.matcher(UserPaths.nameOf(child)).matches()
                        && !StillImages.isImage(child)
                        && !child.toString().endsWith(".hdf5"));
    boolean holdsFolders =
        images <= MAX_SNAPSHOTS && children.stream().anyMatch(Files::isDirectory);
    return !holdsVideos
        && !holdsFolders
        && !StillImages.holdsStacks(folder)
        && OpenInput.isRecording(folder);
  }

  /**
   * Of the paths that share a key, takes the key itself, or else a raw video, or else the first.
   */
  private void passOverParts(UnaryOperator<Path> keyOf) {
    Map<Path, Path> keys = new HashMap<>();
    Map<Path, Path> taken = new HashMap<>();
    for (Found file : found) {
      progress.checkCancelled();
      if (file.passedOver().isEmpty()) {
        Path key = keyOf.apply(file.path());
        keys.put(file.path(), key);
        Comparator<Path> preference =
            Comparator.comparing((Path path) -> !path.equals(key))
                .thenComparing(path -> path.toString().endsWith(".hdf5"))
                .thenComparingLong(ConsecutiveFiles::number);
        taken.merge(key, file.path(), BinaryOperator.minBy(preference));
      }
    }
    found.replaceAll(
        file -> {
          Path main = taken.getOrDefault(keys.get(file.path()), file.path());
          return main.equals(file.path())
              ? file
              : new Found(file.path(), PART + root.relativize(main) + ".");
        });
  }
}
