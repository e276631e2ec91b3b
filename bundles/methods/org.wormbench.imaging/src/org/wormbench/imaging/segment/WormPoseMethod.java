package org.wormbench.imaging.segment;

import java.util.Arrays;
import java.util.List;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.WormFinder;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.api.segmentation.WormMask.Kind;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.ConnectedComponents;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;

/**
 * The segmentation of Hebert et al. 2021: a 5 x 5 blur, Otsu's threshold on the pixels that are not
 * zero, a 3 x 3 closing, and the blob with most pixels inside a margin of 15%.
 */
record WormPoseMethod(boolean wormIsLighter) implements WormFinder {
  private static final double MARGIN = 0.15;

  @Override
  public List<WormMask> find(Frame frame) {
    Plane image = Plane.binned(frame, Plane.whole(frame), 1);
    Bitmap shown = image.above(0);
    ConnectedComponents blobs =
        Cv.components(Cv.close(foreground(image, shown, frame.bitDepth()), 3), 8);
    int worm = largestInTheMiddle(blobs, frame.width(), frame.height());
    if (worm == 0) {
      return List.of();
    }
    return List.of(
        new WormMask(
            Plane.whole(frame),
            (x, y) -> {
              int label = blobs.labels()[y * frame.width() + x];
              if (label == worm) {
                return Kind.WORM;
              }
              return label == 0 && (wormIsLighter || shown.has(x, y))
                  ? Kind.BACKGROUND
                  : Kind.OTHER;
            }));
  }

  private Bitmap foreground(Plane image, Bitmap shown, int bitDepth) {
    float[] blurred = Cv.blur(image, 5, 0).values();
    float highest = 1;
    for (float value : blurred) {
      highest = Math.max(highest, value);
    }
    float gain = bitDepth == 8 ? 1 : 255 / highest;
    byte[] levels = new byte[blurred.length];
    int count = 0;
    for (float value : blurred) {
      levels[count] = (byte) Math.round(value * gain);
      count += levels[count] != 0 ? 1 : 0;
    }
    Bitmap foreground = new Bitmap(image.width(), image.height());
    double threshold = count == 0 ? 0 : Cv.otsu(Arrays.copyOf(levels, count));
    // Otsu's method answers 0 when there is only one level, and so nothing to find.
    for (int i = 0; threshold > 0 && i < blurred.length; i++) {
      boolean light = Math.round(blurred[i] * gain) > threshold;
      foreground.bits()[i] = light == wormIsLighter ? shown.bits()[i] : 0;
    }
    return foreground;
  }

  private static int largestInTheMiddle(ConnectedComponents blobs, int width, int height) {
    int[] areas = new int[blobs.count() + 1];
    int left = (int) (MARGIN * width);
    int top = (int) (MARGIN * height);
    for (int y = top; y < height - top; y++) {
      for (int x = left; x < width - left; x++) {
        areas[blobs.labels()[y * width + x]]++;
      }
    }
    areas[0] = 0;
    int largest = 0;
    for (int label = 1; label < areas.length; label++) {
      largest = areas[label] > areas[largest] ? label : largest;
    }
    return largest;
  }

  @Override
  public String description() {
    return "Otsu's threshold for a " + (wormIsLighter ? "bright" : "dark") + " worm";
  }
}
