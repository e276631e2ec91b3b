package org.wormbench.commands.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Marks the recording that is being analysed. A mark that is still there when a batch starts tells
 * that the last one ended in that recording, perhaps because it crashed a decoder.
 */
record InProgressMarker(Path mark) implements AutoCloseable {
  private static Path markOf(BatchItem item, Path out) {
    return out.resolve(".begun-" + item.key());
  }

  static InProgressMarker on(BatchItem item, Path out) throws IOException {
    Path mark = markOf(item, Files.createDirectories(out));
    Files.deleteIfExists(mark);
    return new InProgressMarker(Files.createFile(mark));
  }

  static boolean wasLeft(BatchItem item, Path out) {
    return Files.exists(markOf(item, out));
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(mark);
  }
}
