package org.wormbench.api.segmentation;

import java.util.Optional;
import org.wormbench.api.geometry.Box;

/** Says what each pixel in a part of a frame belongs to. Pixels outside the part are background. */
public final class WormMask {
  /** What a pixel belongs to. */
  public enum Kind {
    /** The plate. */
    BACKGROUND,
    /** This worm. */
    WORM,
    /** Neither: debris, text, another worm, or a region that a tracker has blanked. */
    OTHER
  }

  /** Gives the kind of each pixel, by its place in the frame. */
  @FunctionalInterface
  public interface Pixels {
    /** The kind of one pixel. */
    Kind at(int x, int y);
  }

  /** Gives how strongly each place of the frame shows the worm. */
  @FunctionalInterface
  public interface Shading {
    /** From 0 on the plate to about 1 in the middle of the body. */
    double at(double x, double y);
  }

  private static final Kind[] KINDS = Kind.values();

  private final Box window;
  private final byte[] kinds;
  private final Box bounds;
  private final int areaPx;
  private final Optional<Shading> shading;

  /** Asks for the kind of every pixel in a window of the frame. */
  public WormMask(Box window, Pixels pixels) {
    this(window, pixels, Optional.empty());
  }

  /** The same, for a worm whose grey levels would mislead the fit of its body. */
  public WormMask(Box window, Pixels pixels, Shading shading) {
    this(window, pixels, Optional.of(shading));
  }

  private WormMask(Box window, Pixels pixels, Optional<Shading> shading) {
    this.shading = shading;
    this.window = window;
    kinds = new byte[window.width() * window.height()];
    int left = Integer.MAX_VALUE;
    int top = Integer.MAX_VALUE;
    int right = 0;
    int bottom = 0;
    int area = 0;
    int at = 0;
    for (int y = window.y(); y < window.y() + window.height(); y++) {
      for (int x = window.x(), end = x + window.width(); x < end; x++) {
        Kind kind = pixels.at(x, y);
        if (kind != Kind.BACKGROUND) {
          kinds[at] = (byte) kind.ordinal();
        }
        at++;
        if (kind == Kind.WORM) {
          area++;
          left = Math.min(left, x);
          right = Math.max(right, x);
          top = Math.min(top, y);
          bottom = y;
        }
      }
    }
    areaPx = area;
    bounds =
        area == 0 ? new Box(0, 0, 0, 0) : new Box(left, top, right - left + 1, bottom - top + 1);
  }

  /** The kind of a pixel, by its place in the frame. */
  public Kind at(int x, int y) {
    return window.contains(x, y)
        ? KINDS[kinds[(y - window.y()) * window.width() + x - window.x()]]
        : Kind.BACKGROUND;
  }

  /** The smallest box around the worm's pixels. */
  public Box bounds() {
    return bounds;
  }

  /** The number of the worm's pixels. */
  public int areaPx() {
    return areaPx;
  }

  /** What the body is fitted to besides the grey levels, if they do not show it well. */
  public Optional<Shading> shading() {
    return shading;
  }
}
