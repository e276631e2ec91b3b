package org.wormbench.api.result;

import java.io.IOException;
import java.nio.file.Path;
import org.wormbench.api.Service;

/** The service that writes a result in one format. */
public interface Exporter extends Service {
  /** The name that this format's file has in a result folder, such as {@code poses.h5}. */
  String fileName();

  /** Writes a new file. The caller moves it into place once it is whole. */
  void write(PoseResult result, Path file) throws IOException;
}
