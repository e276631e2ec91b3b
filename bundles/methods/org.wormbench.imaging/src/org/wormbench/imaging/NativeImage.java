package org.wormbench.imaging;

import static org.bytedeco.opencv.global.opencv_core.BORDER_REPLICATE;
import static org.bytedeco.opencv.global.opencv_core.CV_16U;
import static org.bytedeco.opencv.global.opencv_core.CV_32F;
import static org.bytedeco.opencv.global.opencv_core.CV_8U;

import java.nio.ByteBuffer;
import java.util.function.BiConsumer;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Point;
import org.bytedeco.opencv.opencv_core.Rect;
import org.bytedeco.opencv.opencv_core.Scalar;
import org.bytedeco.opencv.opencv_core.Size;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.natives.NativeLibraries;

/**
 * An image in OpenCV's memory, for a chain of operations with no copy between them. Each changes it
 * and returns it. One thread makes, uses and closes it, and closes a later one first.
 */
public final class NativeImage implements AutoCloseable {
  static {
    NativeLibraries.loadOpenCv();
  }

  private final PointerScope scope = new PointerScope();
  private Mat pixels;

  private NativeImage(int width, int height, int type) {
    pixels = new Mat(height, width, type);
  }

  /** A window of a frame, in the frame's own 8 or 16 bits. It must not be empty. */
  public static NativeImage of(Frame frame, Box window) {
    NativeImage image =
        new NativeImage(
            window.width(), window.height(), frame.bitDepth() == Byte.SIZE ? CV_8U : CV_16U);
    frame.copyTo(window, Cv.buffer(image.pixels));
    return image;
  }

  /** An image of floats. */
  public static NativeImage of(Plane plane) {
    NativeImage image = new NativeImage(plane.width(), plane.height(), CV_32F);
    Cv.buffer(image.pixels).asFloatBuffer().put(plane.values());
    return image;
  }

  private NativeImage then(BiConsumer<Mat, Mat> operation) {
    Mat result = new Mat();
    operation.accept(pixels, result);
    pixels = result;
    return this;
  }

  /** Repeats the last row and column until squares of some side tile it. */
  private void pad(int side) {
    int below = Math.floorMod(-pixels.rows(), side);
    int beside = Math.floorMod(-pixels.cols(), side);
    if (below + beside > 0) {
      then((in, out) -> opencv_core.copyMakeBorder(in, out, 0, below, 0, beside, BORDER_REPLICATE));
    }
  }

  /** Takes the means over squares of some side, as floats. */
  public NativeImage binned(int factor) {
    if (factor == 1) {
      return then((in, out) -> in.convertTo(out, CV_32F));
    }
    pad(factor);
    int width = pixels.cols();
    // Each square's rows are laid end to end, so that they are summed by vector code.
    Mat bands = pixels.reshape(1, pixels.rows() / factor);
    pixels = bands.colRange(0, width);
    binned(1);
    for (int row = 1; row < factor; row++) {
      opencv_imgproc.accumulate(bands.colRange(row * width, (row + 1) * width), pixels);
    }
    shrink(width / factor, pixels.rows());
    pixels.convertTo(pixels, CV_32F, 1.0 / factor, 0);
    return this;
  }

  /** The same in whole grey levels, in which all that follows is several times as fast. */
  public NativeImage binnedToLevels(int factor) {
    pad(factor);
    return factor == 1 ? this : shrink(pixels.cols() / factor, pixels.rows() / factor);
  }

  private NativeImage shrink(int width, int height) {
    return then(
        (in, out) ->
            opencv_imgproc.resize(
                in, out, new Size(width, height), 0, 0, opencv_imgproc.INTER_AREA));
  }

  /** Applies a Gaussian blur. */
  public NativeImage blurred(double sigma) {
    int window = 2 * (int) Math.ceil(2.5 * sigma) + 1;
    return then((in, out) -> opencv_imgproc.GaussianBlur(in, out, new Size(window, window), sigma));
  }

  /** Resamples it, so that pixel i is centred on {@code (i + 0.5) / scale - 0.5}. */
  public NativeImage scaled(double scale) {
    Size size =
        new Size(
            Math.max(1, (int) Math.round(pixels.cols() * scale)),
            Math.max(1, (int) Math.round(pixels.rows() * scale)));
    float shift = (float) (0.5 * scale - 0.5);
    Mat transform =
        Cv.mat(new Plane(3, 2, new float[] {(float) scale, 0, shift, 0, (float) scale, shift}));
    return then(
        (in, out) ->
            opencv_imgproc.warpAffine(
                in,
                out,
                transform,
                size,
                opencv_imgproc.INTER_LINEAR,
                BORDER_REPLICATE,
                new Scalar()));
  }

  /**
   * Takes the top-hat transform with a square of an odd side, of bright things (1) or dark (-1).
   */
  public NativeImage topHat(int side, int polarity) {
    return then(
        Cv.morphology(
            polarity > 0 ? opencv_imgproc.MORPH_TOPHAT : opencv_imgproc.MORPH_BLACKHAT, side));
  }

  /**
   * The same for floats, by those squares alone that lie on a grid of some cells. The opening is
   * grown by a cell, or else the steps of the grid would stand out along the rim of a plate.
   */
  public NativeImage topHatOnGrid(int side, int cell, int polarity) {
    Mat signed = pixels;
    signed.convertTo(signed, CV_32F, polarity, 0);
    pad(cell);
    Size padded = pixels.size();
    Size cells = new Size(padded.width() / cell, padded.height() / cell);
    Mat square =
        opencv_imgproc.getStructuringElement(opencv_imgproc.MORPH_RECT, new Size(cell, cell));
    then(
        (in, out) ->
            opencv_imgproc.erode(
                in, out, square, new Point(0, 0), 1, BORDER_REPLICATE, new Scalar()));
    then((in, out) -> opencv_imgproc.resize(in, out, cells, 0, 0, opencv_imgproc.INTER_NEAREST));
    then(Cv.morphology(opencv_imgproc.MORPH_OPEN, side / cell | 1));
    then(Cv.morphology(opencv_imgproc.MORPH_DILATE, 3));
    then((in, out) -> opencv_imgproc.resize(in, out, padded, 0, 0, opencv_imgproc.INTER_NEAREST));
    opencv_core.subtract(
        signed, pixels.apply(new Rect(0, 0, signed.cols(), signed.rows())), signed);
    pixels = signed;
    return this;
  }

  /** Subtracts a level from an image of floats. */
  public NativeImage less(float level) {
    pixels.convertTo(pixels, CV_32F, 1, -level);
    return this;
  }

  /** The values of some pixels of an image of floats or of 8 bits. */
  public float[] at(int[] indices) {
    ByteBuffer bytes = Cv.buffer(pixels);
    boolean floats = pixels.depth() == CV_32F;
    float[] values = new float[indices.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = floats ? bytes.getFloat(Float.BYTES * indices[i]) : bytes.get(indices[i]) & 0xff;
    }
    return values;
  }

  /** The number of its pixels. */
  public int size() {
    return pixels.rows() * pixels.cols();
  }

  /** The pixels whose value exceeds a threshold. */
  public RaisedPixels above(double threshold) {
    Mat set = new Mat();
    opencv_imgproc.threshold(pixels, set, threshold, 1, opencv_imgproc.THRESH_BINARY);
    set.convertTo(set, CV_8U);
    Bitmap raised = new Bitmap(set.cols(), set.rows());
    Cv.buffer(set).get(raised.bits());
    int[] indices = raised.pixels();
    return new RaisedPixels(raised.width(), raised.height(), indices, at(indices));
  }

  /** A copy of an image of floats. */
  public Plane toPlane() {
    return Cv.plane(pixels);
  }

  @Override
  public void close() {
    scope.close();
  }
}
