package org.wormbench.io.images;

import org.wormbench.api.recording.Calibration;
import org.wormbench.io.recording.FrameGeometry;

/**
 * The sides of a stored pixel. The longer is stretched when frames are read, so that no detail is
 * lost.
 *
 * @param inMicrometres if not, only the ratio of the sides is known
 */
record PixelSize(double width, double height, boolean inMicrometres) {
  static final PixelSize UNKNOWN = new PixelSize(1, 1, false);

  /** Takes sides in a unit of so many micrometres. Any of them may be NaN. */
  static PixelSize of(double width, double height, double unitMicrometres) {
    double unit = Double.isNaN(unitMicrometres) ? 1 : unitMicrometres;
    return isLength(width)
        ? new PixelSize(
            unit * width,
            unit * (isLength(height) ? height : width),
            !Double.isNaN(unitMicrometres))
        : UNKNOWN;
  }

  private static boolean isLength(double side) {
    return side > 0 && Double.isFinite(side);
  }

  FrameGeometry squaring(FrameGeometry geometry) {
    double side = Math.min(width, height);
    return geometry.stretched(width / side, height / side);
  }

  Calibration calibration() {
    return inMicrometres ? Calibration.of(Math.min(width, height)) : Calibration.UNCALIBRATED;
  }
}
