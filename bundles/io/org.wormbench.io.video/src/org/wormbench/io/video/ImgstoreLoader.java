package org.wormbench.io.video;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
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
import org.wormbench.api.recording.Support;
import org.wormbench.runtime.files.UserPaths;

/** Opens Loopbio's imgstore: a folder of numbered chunks, with {@code metadata.yaml}. */
@Component
public final class ImgstoreLoader implements Loader {
  private static final String METADATA = "metadata.yaml";
  private static final int MAX_METADATA_BYTES = 1 << 20;
  private static final Pattern CHUNK = Pattern.compile("[0-9]{6}(\\.(mp4|avi|mkv|mov))?");

  @Override
  public String id() {
    return "imgstore";
  }

  @Override
  public String help() {
    return "Loopbio's imgstore, as Motif records it. Give its folder, or its metadata.yaml. Each frame's time comes from its index.";
  }

  private static Path folder(Path path) {
    return METADATA.equals(UserPaths.nameOf(path))
        ? path.toAbsolutePath().resolveSibling("")
        : path;
  }

  private static boolean isStore(Path folder) throws IOException {
    if (!Files.isRegularFile(folder.resolve(METADATA))) {
      return false;
    }
    try (InputStream text = Files.newInputStream(folder.resolve(METADATA))) {
      return new String(text.readNBytes(MAX_METADATA_BYTES), StandardCharsets.ISO_8859_1)
          .contains("__store:");
    }
  }

  @Override
  public Support support(Path path) throws IOException {
    return isStore(folder(path))
        ? Support.specific("an imgstore")
        : Support.none("not a folder with an imgstore's " + METADATA);
  }

  @Override
  public Optional<Path> mainFile(Path path) throws IOException {
    Path folder =
        CHUNK.matcher(UserPaths.nameOf(path)).matches()
            ? path.toAbsolutePath().resolveSibling("")
            : folder(path);
    return !folder.equals(path) && isStore(folder) ? Optional.of(folder) : Optional.empty();
  }

  @Override
  public Recording open(Path path) throws IOException {
    List<Path> chunks;
    try (Stream<Path> entries = Files.list(folder(path))) {
      chunks =
          entries
              .filter(entry -> CHUNK.matcher(UserPaths.nameOf(entry)).matches())
              .sorted()
              .toList();
    }
    // A recording that was cut off has no index for its last chunk, which is unfinished.
    boolean cutOff =
        chunks.size() > 1
            && Files.notExists(ImgstoreRecording.indexOf(chunks.get(chunks.size() - 1)))
            && Files.exists(ImgstoreRecording.indexOf(chunks.get(0)));
    if (chunks.isEmpty()) {
      throw new InputException(
          path + " holds no chunk of video or images.", "Copy the whole folder.");
    }
    return new ImgstoreRecording(
        chunks.subList(0, chunks.size() - (cutOff ? 1 : 0)),
        cutOff
            ? List.of(chunks.get(chunks.size() - 1) + " has no index, and is left out.")
            : List.of());
  }
}
