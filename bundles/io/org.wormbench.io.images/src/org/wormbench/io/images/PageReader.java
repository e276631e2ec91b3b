package org.wormbench.io.images;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.wormbench.api.recording.Frame;

/** Reads the pages of a stack that may span several TIFF files. Only one is open at a time. */
final class PageReader implements AutoCloseable {
  private final TiffLayout main;
  private final Map<Path, Integer> pageCounts = new HashMap<>();
  private Optional<ImageFile> open = Optional.empty();

  PageReader(TiffLayout main) {
    this.main = main;
    pageCounts.put(main.path(), main.pages());
  }

  boolean has(Hyperstack.Page page) {
    return page.index() >= 0
        && page.index() < pageCounts.computeIfAbsent(page.file(), PageReader::count);
  }

  private static int count(Path file) {
    try {
      return TiffLayout.read(file).pages();
    } catch (IOException e) {
      return 0;
    }
  }

  /** A page as it is stored; empty if it is damaged. */
  Optional<Frame> read(Hyperstack.Page page) {
    if (main.rawStack().isPresent()) {
      return main.rawStack().get().page(page.index());
    }
    try {
      if (open.filter(file -> file.path().equals(page.file())).isEmpty()) {
        close();
        open = Optional.of(ImageFile.open(page.file()));
      }
      return open.get().page(page.index());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    try {
      if (open.isPresent()) {
        open.get().close();
      }
      open = Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
