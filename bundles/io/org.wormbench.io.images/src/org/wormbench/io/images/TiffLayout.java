package org.wormbench.io.images;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.StreamSupport;
import javax.imageio.stream.ImageInputStream;
import org.wormbench.api.recording.Limits;
import org.wormbench.io.recording.FrameGeometry;

/**
 * The page layout read from a TIFF's headers.
 *
 * @param pages the number of pages that are there
 * @param cutShort whether the file was meant to hold more * @param omeXml empty if it has none
 * @param described the stack by ImageJ's or tifffile's description, or else a page for each frame
 * @param rawStack where the pages lie, if they have no headers of their own
 */
record TiffLayout(
    Path path,
    int pages,
    boolean cutShort,
    String omeXml,
    Hyperstack described,
    int orientation,
    Optional<RawStack> rawStack) {

  static TiffLayout read(Path path) throws IOException {
    try (ImageInputStream input = ImageFile.stream(path)) {
      CompoundDirectory headers = (CompoundDirectory) new TIFFReader().read(input);
      if (headers.directoryCount() == 0 || headers.getDirectory(0).size() == 0) {
        throw new IOException("its table of pages is missing");
      }
      return of(path, headers, input.getByteOrder());
    }
  }

  private static TiffLayout of(Path path, CompoundDirectory headers, ByteOrder order)
      throws IOException {
    Directory first = headers.getDirectory(0);
    long width = (long) number(first, TIFF.TAG_IMAGE_WIDTH, 0);
    long height = (long) number(first, TIFF.TAG_IMAGE_HEIGHT, 0);
    // Micro-Manager writes two descriptions, one for ImageJ.
    List<String> texts =
        StreamSupport.stream(first.spliterator(), false)
            .filter(entry -> entry.getIdentifier().equals(TIFF.TAG_IMAGE_DESCRIPTION))
            .map(entry -> entry.getValueAsString().trim())
            .toList();
    TiffDescription description =
        new TiffDescription(
            texts.stream().filter(text -> !OmeXml.isIn(text)).findFirst().orElse(""));
    String omeXml = texts.stream().filter(OmeXml::isIn).findFirst().orElse("");
    Limits.checkFrameSize(path, width, height);
    Limits.checkFrameCount(path, Math.max(description.images(), headers.directoryCount()));

    long size = Files.size(path);
    int pages = headers.directoryCount();
    while (pages > 0 && !isWhole(headers.getDirectory(pages - 1), size)) {
      pages--;
    }
    Optional<RawStack> raw =
        pages > 0 && description.images() > pages && omeXml.isEmpty()
            ? rawStack(path, first, order)
            : Optional.empty();
    if (raw.isPresent()) {
      pages =
          (int) Math.min(description.images(), (size - raw.get().start()) / raw.get().pageBytes());
    }
    if (pages == 0) {
      throw new IOException("it holds no whole page");
    }
    boolean cutShort =
        pages < Math.max(omeXml.isEmpty() ? description.images() : 0, headers.directoryCount());
    PixelSize pixel =
        description.pixel(
            number(first, TIFF.TAG_X_RESOLUTION, 0), number(first, TIFF.TAG_Y_RESOLUTION, 0));
    Hyperstack described =
        Hyperstack.inOrder(path, description.order(pages), description.intervalSeconds(), pixel);
    return new TiffLayout(
        path,
        pages,
        cutShort,
        omeXml,
        described,
        (int) number(first, TIFF.TAG_ORIENTATION, 1),
        raw);
  }

  private static Optional<RawStack> rawStack(Path path, Directory first, ByteOrder order) {
    int bits = (int) number(first, TIFF.TAG_BITS_PER_SAMPLE, 1);
    boolean plain =
        number(first, TIFF.TAG_COMPRESSION, 1) == 1
            && number(first, TIFF.TAG_SAMPLES_PER_PIXEL, 1) == 1
            && (bits == 8 || bits == 16 || bits == 32);
    return Optional.of(
            new RawStack(
                path,
                (long) number(first, TIFF.TAG_STRIP_OFFSETS, 0),
                (int) number(first, TIFF.TAG_IMAGE_WIDTH, 0),
                (int) number(first, TIFF.TAG_IMAGE_HEIGHT, 0),
                bits / 8,
                order))
        .filter(stack -> plain);
  }

  static boolean isTiff(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(tiff?|btf|tf[28])");
  }

  /** Its stage positions: those of its OME-XML, or else one. */
  List<Hyperstack> stacks() throws IOException {
    List<Hyperstack> stacks = omeXml.isEmpty() ? List.of() : OmeXml.read(path, omeXml);
    return stacks.isEmpty() ? List.of(described) : stacks;
  }

  FrameGeometry geometry(Hyperstack stack) {
    return stack.pixel().squaring(FrameGeometry.ofOrientation(orientation));
  }

  private static boolean isWhole(Directory page, long fileSize) {
    boolean tiled = page.getEntryById(TIFF.TAG_TILE_OFFSETS) != null;
    Entry offsets = page.getEntryById(tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
    Entry sizes = page.getEntryById(tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
    return offsets != null
        && number(page, TIFF.TAG_IMAGE_WIDTH, 0) * number(page, TIFF.TAG_IMAGE_HEIGHT, 0) > 0
        && element(offsets, offsets.valueCount() - 1)
                + (sizes == null ? 0 : element(sizes, sizes.valueCount() - 1))
            <= fileSize;
  }

  private static double number(Directory page, int tag, double absent) {
    Entry entry = page.getEntryById(tag);
    return entry == null ? absent : element(entry, 0);
  }

  private static double element(Entry entry, int index) {
    Object value = entry.getValue();
    if (value != null && value.getClass().isArray() && Array.getLength(value) > 0) {
      value = Array.get(value, index);
    }
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }
}
