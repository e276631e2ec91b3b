package org.wormbench.api.recording;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.Service;

/** The service that opens one kind of file or folder as a recording. */
public interface Loader extends Service {
  /** Says, from a quick look, how well this loader supports an existing path, or why not. */
  Support support(Path path) throws IOException;

  /**
   * Opens a path that this loader supports, without reading its frames into memory.
   *
   * @throws org.wormbench.api.InputException if the content is unusable or past the {@link Limits}
   */
  Recording open(Path path) throws IOException;

  /** Opens one of several series. A loader whose files hold only one need not override this. */
  default Recording open(Path path, Selection selection) throws IOException {
    if (Stream.of(selection.channel(), selection.position(), selection.slice())
        .flatMap(Optional::stream)
        .anyMatch(choice -> !"0".equals(choice))) {
      throw new InputException(
          path + " has no channels, positions or slices to choose from.",
          "Leave out --channel, --position and --slice.");
    }
    return open(path);
  }

  /**
   * The names of the stage positions in a supported path, each a recording of its own. It may be
   * empty if there is only one.
   */
  default List<String> positions(Path path) throws IOException {
    return List.of();
  }

  /**
   * The main file of the recording that a path is a part of, so that a batch counts the recording
   * once. Every loader is asked about every path, supported or not.
   */
  default Optional<Path> mainFile(Path path) throws IOException {
    return Optional.empty();
  }
}
