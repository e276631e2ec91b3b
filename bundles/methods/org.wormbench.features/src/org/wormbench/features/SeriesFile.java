package org.wormbench.features;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.wormbench.api.WormbenchException;
import org.wormbench.io.tracks.TempFolder;
import org.wormbench.runtime.text.Words;

/** Keeps long series of numbers in a temporary file, so that only those in use take memory. */
public final class SeriesFile implements AutoCloseable {
  private static final int PIECE_VALUES = 4096;

  private final TempFolder folder = new TempFolder();
  private final FileChannel file =
      FileChannel.open(
          folder.newFile(),
          StandardOpenOption.CREATE_NEW,
          StandardOpenOption.READ,
          StandardOpenOption.WRITE);
  private final ByteBuffer bytes =
      ByteBuffer.allocateDirect(PIECE_VALUES * Double.BYTES).order(ByteOrder.nativeOrder());
  private long size;

  /** Makes the file. */
  public SeriesFile() throws IOException {
    // The fields' initialisers do so.
  }

  /** One series, which is written in the order of its rows. A row that is passed over is NaN. */
  public final class Series {
    private final Map<Integer, Long> pieces = new HashMap<>();
    private double[] pending = new double[0];
    private int piece;
    private int used;

    /** Sets a row that comes after all that were set before. */
    public void set(int row, double value) {
      if (row / PIECE_VALUES != piece) {
        flush();
        piece = row / PIECE_VALUES;
      }
      int at = row % PIECE_VALUES;
      if (at >= pending.length) {
        pending = Arrays.copyOf(pending, Math.min(PIECE_VALUES, 2 * at + 64));
      }
      Arrays.fill(pending, used, at, Double.NaN);
      pending[at] = value;
      used = at + 1;
    }

    /** Writes what is pending. The place of a piece carries its length in the lower 16 bits. */
    private void flush() {
      if (used > 0) {
        bytes.clear().asDoubleBuffer().put(pending, 0, used);
        pieces.put(piece, size << Short.SIZE | used);
        size += transfer(size, used, true);
        used = 0;
      }
    }

    /** Ends the writing, and frees its memory. */
    public void finish() {
      flush();
      pending = new double[0];
    }

    /** Reads some rows of a finished series. */
    public double[] read(int first, int count) {
      double[] values = new double[count];
      Arrays.fill(values, Double.NaN);
      for (int row = first; row < first + count; row += PIECE_VALUES - row % PIECE_VALUES) {
        long place = pieces.getOrDefault(row / PIECE_VALUES, 0L);
        int wanted = Math.min(first + count - row, (int) (place & 0xffff) - row % PIECE_VALUES);
        if (wanted > 0) {
          transfer(
              (place >> Short.SIZE) + (long) (row % PIECE_VALUES) * Double.BYTES, wanted, false);
          bytes.flip().asDoubleBuffer().get(values, row - first, wanted);
        }
      }
      return values;
    }
  }

  /** Starts a series. */
  public Series newSeries() {
    return new Series();
  }

  private int transfer(long position, int values, boolean writes) {
    bytes.clear().limit(values * Double.BYTES);
    try {
      while (bytes.hasRemaining()) {
        if ((writes
                ? file.write(bytes, position + bytes.position())
                : file.read(bytes, position + bytes.position()))
            < 0) {
          throw new EOFException();
        }
      }
    } catch (IOException e) {
      throw new WormbenchException(
          "The temporary folder cannot hold the time series (" + Words.cause(e) + ").",
          "They take 0.5 GB for each million frames. Make room, or set TMPDIR to another folder.",
          e);
    }
    return bytes.limit();
  }

  @Override
  public void close() throws IOException {
    file.close();
    folder.close();
  }
}
