package org.wormbench.io.recording;

import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.signal.geometry.Bounds;

/**
 * How stored pixels become the picture that a viewer shows: stretched until they are square, then
 * transposed, then mirrored.
 */
public record FrameGeometry(
    double stretchX, double stretchY, boolean transposed, boolean mirroredX, boolean mirroredY) {
  /** The stored pixels are the picture. */
  public static final FrameGeometry PLAIN = new FrameGeometry(1, 1, false, false, false);

  /** Pixels whose sides differ by less than this share count as square. */
  private static final double SQUARE = 0.002;

  /** A greater stretch is taken for a mistake in the header. */
  private static final double MOST_STRETCH = 8;

  /** The geometry of an EXIF or TIFF orientation, from 1 to 8. Any other number is upright. */
  public static FrameGeometry ofOrientation(int code) {
    return new FrameGeometry(
        1,
        1,
        code >= 5 && code <= 8,
        Set.of(2, 3, 6, 7).contains(code),
        Set.of(3, 4, 7, 8).contains(code));
  }

  /** The same with each stored axis stretched by a factor. */
  public FrameGeometry stretched(double alongX, double alongY) {
    return new FrameGeometry(
        plausible(alongX), plausible(alongY), transposed, mirroredX, mirroredY);
  }

  private static double plausible(double stretch) {
    return Math.abs(stretch - 1) > SQUARE && stretch <= MOST_STRETCH && stretch >= 1 / MOST_STRETCH
        ? stretch
        : 1;
  }

  /** The whole picture, for a stored size. */
  public Box shown(int width, int height) {
    int across = (int) Math.max(1, Math.round(width * stretchX));
    int down = (int) Math.max(1, Math.round(height * stretchY));
    return transposed ? new Box(0, 0, down, across) : new Box(0, 0, across, down);
  }

  /** Where some bounds in a stored image of a given size lie in the picture. */
  public Bounds shown(Bounds stored, int width, int height) {
    Box whole = shown(width, height);
    Bounds shares =
        new Bounds(
            stored.left() / width,
            stored.top() / height,
            stored.right() / width,
            stored.bottom() / height);
    Bounds turned =
        transposed
            ? new Bounds(shares.top(), shares.left(), shares.bottom(), shares.right())
            : shares;
    DoubleUnaryOperator x = share -> whole.width() * (mirroredX ? 1 - share : share);
    DoubleUnaryOperator y = share -> whole.height() * (mirroredY ? 1 - share : share);
    return Bounds.between(
        x.applyAsDouble(turned.left()),
        y.applyAsDouble(turned.top()),
        x.applyAsDouble(turned.right()),
        y.applyAsDouble(turned.bottom()));
  }

  /** The picture of a stored frame. Stretching interpolates linearly. */
  public Frame apply(Frame stored) {
    if (equals(PLAIN)) {
      return stored;
    }
    Box whole = shown(stored.width(), stored.height());
    Taps columns = Taps.of(whole.width(), transposed ? stored.height() : stored.width(), mirroredX);
    Taps rows = Taps.of(whole.height(), transposed ? stored.width() : stored.height(), mirroredY);
    short[] levels = new short[whole.width() * whole.height()];
    for (int y = 0; y < whole.height(); y++) {
      for (int x = 0; x < whole.width(); x++) {
        levels[y * whole.width() + x] =
            (short)
                (transposed
                    ? sample(stored, rows, y, columns, x)
                    : sample(stored, columns, x, rows, y));
      }
    }
    if (stored.bitDepth() > Byte.SIZE) {
      return Frame.of(whole.width(), whole.height(), levels);
    }
    byte[] bytes = new byte[levels.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) levels[i];
    }
    return Frame.of(whole.width(), whole.height(), bytes);
  }

  private static int sample(Frame stored, Taps across, int i, Taps down, int j) {
    int x = across.first[i];
    int y = down.first[j];
    float right = across.weight[i];
    float below = down.weight[j];
    float level = stored.level(x, y);
    if (right > 0) {
      level += right * (stored.level(x + 1, y) - level);
    }
    if (below > 0) {
      float next = stored.level(x, y + 1);
      level +=
          below * (next + (right > 0 ? right * (stored.level(x + 1, y + 1) - next) : 0) - level);
    }
    return Math.round(level);
  }

  /** For each shown pixel along an axis, the stored pixel before it and the weight of the next. */
  private record Taps(int[] first, float[] weight) {
    static Taps of(int shown, int stored, boolean mirrored) {
      Taps taps = new Taps(new int[shown], new float[shown]);
      for (int i = 0; i < shown; i++) {
        double place = ((mirrored ? shown - 1 - i : i) + 0.5) * stored / shown - 0.5;
        double inside = Math.max(0, Math.min(stored - 1, place));
        taps.first[i] = (int) inside;
        taps.weight[i] = (float) (inside - taps.first[i]);
      }
      return taps;
    }
  }
}
