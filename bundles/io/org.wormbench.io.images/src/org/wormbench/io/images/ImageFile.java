package org.wormbench.io.images;

import com.twelvemonkeys.imageio.plugins.tiff.BigTIFFImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.stream.BufferedFileImageInputStreamSpi;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Limits;

/** An open image file of one page or more. Its format is told by its content, not by its name. */
final class ImageFile implements AutoCloseable {
  /** Preferred to the JDK's reader, which knows neither BigTIFF nor several camera layouts. */
  private static final List<ImageReaderSpi> TIFF =
      List.of(new TIFFImageReaderSpi(), new BigTIFFImageReaderSpi());

  private final Path path;
  private final ImageInputStream input;
  private final ImageReader reader;

  private ImageFile(Path path, ImageInputStream input, ImageReader reader) {
    this.path = path;
    this.input = input;
    this.reader = reader;
    reader.setInput(input, false, true);
  }

  static ImageFile open(Path path) throws IOException {
    ImageInputStream input = stream(path);
    try {
      return new ImageFile(path, input, readerFor(input));
    } catch (IOException e) {
      input.close();
      throw e;
    }
  }

  /** A buffered stream of a file. The JDK's own makes a system call for every number. */
  static ImageInputStream stream(Path path) throws IOException {
    ImageInputStream input =
        new BufferedFileImageInputStreamSpi().createInputStreamInstance(path.toFile(), false, null);
    if (input == null) {
      throw new NoSuchFileException(path.toString());
    }
    return input;
  }

  private static ImageReader readerFor(ImageInputStream input) throws IOException {
    for (ImageReaderSpi format : TIFF) {
      if (format.canDecodeInput(input)) {
        return format.createReaderInstance();
      }
    }
    Iterator<ImageReader> readers = ImageIO.getImageReaders(input);
    if (!readers.hasNext()) {
      throw new IOException("its content is not an image");
    }
    return readers.next();
  }

  Path path() {
    return path;
  }

  StillImages.Size size() throws IOException {
    return new StillImages.Size(reader.getWidth(0), reader.getHeight(0));
  }

  /** Decodes a page; empty if it is damaged. */
  Optional<Frame> page(int page) {
    try {
      Limits.checkFrameSize(path, reader.getWidth(page), reader.getHeight(page));
      return Optional.of(GreyLevels.of(reader.read(page)));
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // Image readers answer damaged data with unchecked exceptions of many kinds.
      return Optional.empty();
    }
  }

  @Override
  public void close() throws IOException {
    reader.dispose();
    input.close();
  }
}
