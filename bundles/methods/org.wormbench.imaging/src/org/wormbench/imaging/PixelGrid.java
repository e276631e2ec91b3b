package org.wormbench.imaging;

import org.wormbench.api.geometry.Box;

/**
 * Where the pixels of a binned or scaled image lie in its frame. Places are those of pixels'
 * centres.
 *
 * @param left the first of the frame's columns that the image covers
 * @param stepPx the frame's pixels along the side of one of the image's
 * @param columns the image's width
 */
public record PixelGrid(double left, double top, double stepPx, int columns) {
  /** The grid of a window binned by {@link Plane#binned}. */
  public static PixelGrid binned(Box window, int binning) {
    return new PixelGrid(window.x(), window.y(), binning, (window.width() + binning - 1) / binning);
  }

  /** The same in a frame in which the plate has moved. */
  public PixelGrid shiftedBy(Shift shift) {
    return new PixelGrid(left + shift.x(), top + shift.y(), stepPx, columns);
  }

  /** The x in the frame of the image's pixel with some index. */
  public double frameX(int pixel) {
    return left + (pixel % columns + 0.5) * stepPx - 0.5;
  }

  /** Its y. */
  public double frameY(int pixel) {
    return top + (Math.floorDiv(pixel, columns) + 0.5) * stepPx - 0.5;
  }

  /** The image's column at an x in the frame. */
  public double column(double frameX) {
    return (frameX - left + 0.5) / stepPx - 0.5;
  }

  /** Its row at a y. */
  public double row(double frameY) {
    return (frameY - top + 0.5) / stepPx - 0.5;
  }

  /** The bilinear value of an image on this grid at a place in the frame. */
  public double sample(Plane image, double frameX, double frameY) {
    return image.sample(column(frameX), row(frameY));
  }
}
