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
import java.util.Optional;
import javax.imageio.stream.ImageInputStream;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Calibration;
import org.wormbench.api.recording.Limits;

/**
 * The page layout read from a TIFF's headers.
 *
 * @param pages the number of pages that are there
 * @param cutShort whether the file was meant to hold more
 * @param rawStack where the pages lie, if they have no headers of their own
 */
record TiffLayout(
    int pages,
    boolean cutShort,
    ImageJDescription description,
    Calibration calibration,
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
    Entry text = first.getEntryById(TIFF.TAG_IMAGE_DESCRIPTION);
    var description = new ImageJDescription(text == null ? "" : text.getValueAsString());
    Limits.checkFrameSize(path, width, height);
    Limits.checkFrameCount(path, Math.max(description.images(), headers.directoryCount()));
    if (description.isHyperstack()) {
      throw new InputException(
          path + " has several channels or depths, so its pages are not one series in time.",
          "Save one channel at one depth as a stack of its own (in Fiji: Image > Duplicate).");
    }
    Calibration calibration = description.calibration(number(first, TIFF.TAG_X_RESOLUTION, 0));
    long size = Files.size(path);
    int pages = headers.directoryCount();
    while (pages > 0 && !isWhole(headers.getDirectory(pages - 1), size)) {
      pages--;
    }
    int bits = (int) number(first, TIFF.TAG_BITS_PER_SAMPLE, 1);
    Optional<RawStack> raw = Optional.empty();
    if (pages > 0
        && description.images() > pages
        && number(first, TIFF.TAG_COMPRESSION, 1) == 1
        && number(first, TIFF.TAG_SAMPLES_PER_PIXEL, 1) == 1
        && (bits == 8 || bits == 16 || bits == 32)) {
      long start = (long) number(first, TIFF.TAG_STRIP_OFFSETS, 0);
      raw = Optional.of(new RawStack(path, start, (int) width, (int) height, bits / 8, order));
      pages = (int) Math.min(description.images(), (size - start) / raw.get().pageBytes());
    }
    if (pages == 0) {
      throw new IOException("it holds no whole page");
    }
    boolean cutShort = pages < Math.max(description.images(), headers.directoryCount());
    return new TiffLayout(pages, cutShort, description, calibration, raw);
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
