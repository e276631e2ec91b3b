package org.wormbench.imaging;

import static org.bytedeco.opencv.global.opencv_core.CV_32F;
import static org.bytedeco.opencv.global.opencv_core.CV_32S;
import static org.bytedeco.opencv.global.opencv_core.CV_8U;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Point;
import org.bytedeco.opencv.opencv_core.Point2d;
import org.bytedeco.opencv.opencv_core.Rect;
import org.bytedeco.opencv.opencv_core.Scalar;
import org.bytedeco.opencv.opencv_core.Size;
import org.bytedeco.opencv.opencv_core.Size2f;
import org.wormbench.natives.NativeLibraries;

/** OpenCV's operations on Java arrays. Each returns a new image, and leaves no native memory. */
public final class Cv {
  static {
    NativeLibraries.loadOpenCv();
  }

  private Cv() {}

  /** Loads the library now, which takes a second or two and else happens at its first use. */
  public static void load() {
    // The class's initialiser has done it.
  }

  /** A Gaussian blur. */
  public static Plane blur(Plane image, double sigma) {
    try (NativeImage own = NativeImage.of(image)) {
      return own.blurred(sigma).toPlane();
    }
  }

  /** A Gaussian blur over an odd window. A sigma of 0 is chosen to suit the window. */
  public static Plane blur(Plane image, int window, double sigma) {
    return filter(
        image, (in, out) -> opencv_imgproc.GaussianBlur(in, out, new Size(window, window), sigma));
  }

  /** The mean over a square around each pixel. */
  public static Plane boxMean(Plane image, int side) {
    return filter(image, (in, out) -> opencv_imgproc.blur(in, out, new Size(side, side)));
  }

  /** Morphological opening with a square of an odd side. */
  public static Plane open(Plane image, int side) {
    return filter(image, morphology(opencv_imgproc.MORPH_OPEN, side));
  }

  /** Morphological closing with a square of an odd side. */
  public static Plane close(Plane image, int side) {
    return filter(image, morphology(opencv_imgproc.MORPH_CLOSE, side));
  }

  /** The greatest value in a square of an odd side around each pixel. */
  public static Plane dilate(Plane image, int side) {
    return filter(image, morphology(opencv_imgproc.MORPH_DILATE, side));
  }

  /** Morphological opening of a set, with a square of an odd side. */
  public static Bitmap open(Bitmap set, int side) {
    return filter(set, morphology(opencv_imgproc.MORPH_OPEN, side));
  }

  /** Morphological closing of a set, with a square of an odd side. */
  public static Bitmap close(Bitmap set, int side) {
    return filter(set, morphology(opencv_imgproc.MORPH_CLOSE, side));
  }

  /** The set grown by a square of an odd side. */
  public static Bitmap dilate(Bitmap set, int side) {
    return filter(set, morphology(opencv_imgproc.MORPH_DILATE, side));
  }

  static BiConsumer<Mat, Mat> morphology(int operation, int side) {
    return (in, out) ->
        opencv_imgproc.morphologyEx(
            in,
            out,
            operation,
            opencv_imgproc.getStructuringElement(opencv_imgproc.MORPH_RECT, new Size(side, side)));
  }

  /** The image at a given size, in which pixel i is centred on {@code (i + 0.5) / scale - 0.5}. */
  public static Plane scaled(Plane image, double scale) {
    try (NativeImage own = NativeImage.of(image)) {
      return own.scaled(scale).toPlane();
    }
  }

  /** The image at some times its size, as {@link #scaled} but faster. */
  public static Plane enlarged(Plane image, double times) {
    return filter(
        image,
        (in, out) ->
            opencv_imgproc.resize(in, out, new Size(), times, times, opencv_imgproc.INTER_LINEAR));
  }

  /** The normalised correlation of a pattern with each place in an image where it fits whole. */
  public static Plane correlate(Plane image, Plane pattern) {
    return filter(
        image,
        (in, out) ->
            opencv_imgproc.matchTemplate(in, mat(pattern), out, opencv_imgproc.TM_CCOEFF_NORMED));
  }

  /** The distance from each pixel of a set to the nearest pixel outside it. */
  public static Plane distance(Bitmap set) {
    try (PointerScope scope = new PointerScope()) {
      Mat out = new Mat();
      opencv_imgproc.distanceTransform(
          mat(set), out, opencv_imgproc.DIST_L2, opencv_imgproc.DIST_MASK_5);
      return plane(out);
    }
  }

  /** The parts of a set that are connected through 4 or 8 neighbours. */
  public static ConnectedComponents components(Bitmap set, int neighbours) {
    try (PointerScope scope = new PointerScope()) {
      Mat out = new Mat();
      int count = opencv_imgproc.connectedComponents(mat(set), out, neighbours, CV_32S) - 1;
      int[] labels = new int[set.bits().length];
      buffer(out).asIntBuffer().get(labels);
      return new ConnectedComponents(count, labels);
    }
  }

  /** The pixels outside a set that it encloses. */
  public static Bitmap holes(Bitmap set) {
    return filter(
        set,
        (in, out) -> {
          Mat framed = new Mat();
          opencv_core.copyMakeBorder(in, framed, 1, 1, 1, 1, opencv_core.BORDER_CONSTANT);
          opencv_imgproc.floodFill(framed, new Point(0, 0), new Scalar(1));
          opencv_imgproc.threshold(
              framed.apply(new Rect(1, 1, set.width(), set.height())),
              out,
              0,
              1,
              opencv_imgproc.THRESH_BINARY_INV);
        });
  }

  /** The value of some rank, from 0 for the least, at each pixel among some images of one size. */
  public static Plane ranked(Iterator<Plane> images, int rank) {
    try (PointerScope scope = new PointerScope()) {
      List<Mat> lowest = new ArrayList<>();
      Mat lower = new Mat();
      while (images.hasNext()) {
        Mat next = mat(images.next());
        for (Mat kept : lowest) {
          opencv_core.min(kept, next, lower);
          opencv_core.max(kept, next, next);
          opencv_core.swap(kept, lower);
        }
        if (lowest.size() <= rank) {
          lowest.add(next);
        } else {
          next.release();
        }
      }
      return plane(lowest.get(rank));
    }
  }

  /** Otsu's threshold for some 8-bit levels: the highest level of the lower class. */
  public static double otsu(byte[] levels) {
    try (PointerScope scope = new PointerScope()) {
      return opencv_imgproc.threshold(
          mat(new Bitmap(levels.length, 1, levels)), new Mat(), 0, 1, opencv_imgproc.THRESH_OTSU);
    }
  }

  /** A line of ASCII text as coverage from 0 to 1. It needs no installed font. */
  public static Plane text(String text, int heightPx) {
    try (PointerScope scope = new PointerScope()) {
      int font = opencv_imgproc.FONT_HERSHEY_SIMPLEX;
      int stroke = Math.max(1, heightPx / 6);
      double scale = opencv_imgproc.getFontScaleFromHeight(font, heightPx, stroke);
      Size size = opencv_imgproc.getTextSize(text, font, scale, stroke, new int[1]);
      Mat canvas = new Mat(heightPx * 3 / 2 + 2, size.width() + 2, CV_8U, new Scalar(0));
      opencv_imgproc.putText(
          canvas,
          text,
          new Point(1, heightPx + 1),
          font,
          scale,
          new Scalar(255),
          stroke,
          opencv_imgproc.LINE_AA,
          false);
      Mat coverage = new Mat();
      canvas.convertTo(coverage, CV_32F, 1 / 255.0, 0);
      return plane(coverage);
    }
  }

  private static Plane filter(Plane image, BiConsumer<Mat, Mat> operation) {
    try (PointerScope scope = new PointerScope()) {
      Mat out = new Mat();
      operation.accept(mat(image), out);
      return plane(out);
    }
  }

  private static Bitmap filter(Bitmap set, BiConsumer<Mat, Mat> operation) {
    try (PointerScope scope = new PointerScope()) {
      Mat out = new Mat();
      operation.accept(mat(set), out);
      Bitmap result = new Bitmap(set.width(), set.height());
      buffer(out).get(result.bits());
      return result;
    }
  }

  static Mat mat(Plane image) {
    Mat mat = new Mat(image.height(), image.width(), CV_32F);
    buffer(mat).asFloatBuffer().put(image.values());
    return mat;
  }

  private static Mat mat(Bitmap set) {
    Mat mat = new Mat(set.height(), set.width(), CV_8U);
    buffer(mat).put(set.bits());
    return mat;
  }

  static Plane plane(Mat mat) {
    Plane plane = new Plane(mat.cols(), mat.rows());
    buffer(mat).asFloatBuffer().get(plane.values());
    return plane;
  }

  static ByteBuffer buffer(Mat mat) {
    return mat.data()
        .capacity(mat.total() * mat.elemSize())
        .asBuffer()
        .order(ByteOrder.nativeOrder());
  }

  /** The sum of a kernel's products with the image around each pixel. Outside, the image is 0. */
  public static Plane convolve(Plane image, Plane kernel) {
    return filter(
        image,
        (in, out) ->
            opencv_imgproc.filter2D(
                in, out, -1, mat(kernel), new Point(-1, -1), 0, opencv_core.BORDER_CONSTANT));
  }

  /** How far the content of one image lies shifted in another of its size, by phase correlation. */
  public static Shift phaseShift(Plane from, Plane to) {
    try (PointerScope scope = new PointerScope()) {
      Point2d peak = opencv_imgproc.phaseCorrelate(mat(from), mat(to));
      return new Shift(peak.x(), peak.y());
    }
  }

  /** The corners of the convex hull of some pixels, as indices in an image of some width. */
  public static int[] convexHull(int[] pixels, int stride) {
    try (PointerScope scope = new PointerScope()) {
      Mat points = new Mat(pixels.length, 2, CV_32S);
      IntBuffer coordinates = buffer(points).asIntBuffer();
      for (int pixel : pixels) {
        coordinates.put(pixel % stride).put(pixel / stride);
      }
      Mat hull = new Mat();
      opencv_imgproc.convexHull(points, hull, false, false);
      int[] corners = new int[hull.rows()];
      buffer(hull).asIntBuffer().get(corners);
      return Arrays.stream(corners).map(corner -> pixels[corner]).toArray();
    }
  }

  /**
   * The long and the short side of the smallest rotated rectangle round some points, which are x
   * and y in turn.
   */
  public static double[] smallestRectangle(double[] points) {
    try (PointerScope scope = new PointerScope()) {
      Mat mat = new Mat(points.length / 2, 2, CV_32F);
      FloatBuffer coordinates = buffer(mat).asFloatBuffer();
      for (double value : points) {
        coordinates.put((float) value);
      }
      Size2f size = opencv_imgproc.minAreaRect(mat).size();
      return new double[] {
        Math.max(size.width(), size.height()), Math.min(size.width(), size.height())
      };
    }
  }
}
