package org.wormbench.api.recording;

import java.io.IOException;
import java.nio.file.Path;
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
}
