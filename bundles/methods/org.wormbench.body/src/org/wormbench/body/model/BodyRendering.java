package org.wormbench.body.model;

import static org.wormbench.body.model.BodyModel.RADII;
import static org.wormbench.body.model.BodyModel.RADIUS_STEP;
import static org.wormbench.body.model.BodyModel.STATIONS;

import java.util.Arrays;
import java.util.Optional;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.WormPatch;

/**
 * A worm drawn over a patch, kept as a list of samples. Each link of the spine draws the slab
 * between the normals at its two ends, so a pixel gets one sample from each part of the body that
 * covers it. Reused from one posture to the next, by one thread.
 */
final class BodyRendering {
  private static final int NONE = -1;
  private static final int CAPACITY = 8192;

  /** The drawing may be this much fainter or stronger than the model, as the light varies. */
  private static final double MAX_GAIN = 1.25;

  /** The cache key of a rendering. The body and the arrays are compared by identity. */
  private record Subject(
      float[] profile,
      Body body,
      float[] image,
      Optional<float[]> attenuation,
      boolean forgivesDebris) {}

  final BodyStations spine = new BodyStations();

  /** Where each link's samples start; the last entry is the number of samples. */
  final int[] firstSample = new int[STATIONS];

  /** How far along its link each sample lies, from 0 to 1. */
  final float[] along = new float[CAPACITY];

  /** The slope of each sample's contrast, along its link and at right angles to it. */
  final float[] slopeAlong = new float[CAPACITY];

  final float[] slopeAcross = new float[CAPACITY];

  /** How much of a change in the sample shows in the drawing: less where it is overlapped. */
  final float[] visibility = new float[CAPACITY];

  /** The image less the drawing, at each sample's pixel. */
  final float[] residual = new float[CAPACITY];

  double gain;

  /** The share of the patch's energy that the drawing leaves unexplained. */
  double error;

  /** The part of that error which is discounted as debris. */
  double forgiven;

  private final int[] pixel = new int[CAPACITY];
  private final float[] contrast = new float[CAPACITY];

  /** For the strongest sample of a pixel, the next strongest. */
  private final int[] beneath = new int[CAPACITY];

  private final boolean[] onTop = new boolean[CAPACITY];

  /** For the strongest sample of a pixel, the body's whole contrast there. */
  private final float[] whole = new float[CAPACITY];

  private int[] strongest = new int[0];
  private int count;
  private double[] lastWidths = new double[0];
  private final float[] reaches = new float[STATIONS - 1];
  private Subject last;

  private final DebrisExcess debris = new DebrisExcess();

  /** Draws a posture, unless it is the one that was drawn last. */
  void draw(
      BodyModel model,
      Body body,
      WormPatch patch,
      Optional<float[]> attenuation,
      boolean forgivesDebris) {
    Plane image = patch.contrast();
    Subject subject =
        new Subject(model.profile(), body, image.values(), attenuation, forgivesDebris);
    if (subject.equals(last)) {
      return;
    }
    last = subject;
    if (strongest.length < image.values().length) {
      strongest = new int[2 * image.values().length];
      Arrays.fill(strongest, NONE);
    }
    if (!Arrays.equals(model.widths(), lastWidths)) {
      lastWidths = model.widths();
      for (int link = 0; link < reaches.length; link++) {
        reaches[link] =
            (float)
                Math.max(BodyModel.reach(lastWidths, link), BodyModel.reach(lastWidths, link + 1));
      }
    }
    spine.lay(body);
    count = 0;
    for (int link = 0; link < STATIONS - 1; link++) {
      firstSample[link] = count;
      drawSlab(model, link, image.width(), image.height());
    }
    firstSample[STATIONS - 1] = count;
    error = compare(image.values(), patch.energy(), attenuation.orElse(null));
    forgiven = forgivesDebris ? forgiveDebris(patch) : 0;
  }

  /**
   * Down-weights pixels that are stronger in the image than in the last rendering.
   *
   * @return by how much that lowers the drawing's error
   */
  private double forgiveDebris(WormPatch patch) {
    float[] image = patch.contrast().values();
    double sum = debris.ofWhole(patch.contrast());
    float lessened = (float) Math.sqrt(DebrisExcess.WEIGHT);
    for (int sample = 0; sample < count; sample++) {
      if (onTop[sample]) {
        sum += DebrisExcess.of(residual[sample]) - DebrisExcess.of(image[pixel[sample]]);
      }
      if (residual[sample] > DebrisExcess.CONTRAST) {
        residual[sample] *= lessened;
        visibility[sample] *= lessened;
      }
    }
    return (1 - DebrisExcess.WEIGHT) * sum / patch.energy();
  }

  /** The last drawing, given the image that it was compared with. */
  Plane picture(Plane image) {
    Plane picture = new Plane(image.width(), image.height());
    for (int sample = 0; sample < count; sample++) {
      if (onTop[sample]) {
        picture.values()[pixel[sample]] = image.values()[pixel[sample]] - residual[sample];
      }
    }
    return picture;
  }

  /** The last rendering, as one layer of an {@link OverlapModel}. */
  OverlapModel.Layer layer(BodyModel model, Body body) {
    int[] pixels = new int[count];
    float[] values = new float[count];
    int size = 0;
    for (int sample = 0; sample < count; sample++) {
      if (onTop[sample]) {
        pixels[size] = pixel[sample];
        values[size++] = (float) gain * whole[sample];
      }
    }
    return new OverlapModel.Layer(
        model, body, Arrays.copyOf(pixels, size), Arrays.copyOf(values, size));
  }

  /** As {@link Math#floor}, which Java's quick compiler makes slow. */
  private static int floor(double value) {
    int whole = (int) value;
    return value < whole && whole > Integer.MIN_VALUE ? whole - 1 : whole;
  }

  private void drawSlab(BodyModel model, int link, int width, int height) {
    float reach = reaches[link];
    // Few long runs of pixels are faster than many short ones, so x and y are exchanged for a link
    // that lies along x.
    boolean exchanged = Math.abs(spine.linkX[link]) > Math.abs(spine.linkY[link]);
    BodyStations.Axes axes = exchanged ? spine.exchanged : spine.upright;
    int strideX = exchanged ? width : 1;
    int strideY = exchanged ? 1 : width;
    double x0 = axes.x()[link];
    double y0 = axes.y()[link];
    double x1 = axes.x()[link + 1];
    double y1 = axes.y()[link + 1];
    double startX = axes.tangentX()[link];
    double startY = axes.tangentY()[link];
    double endX = axes.tangentX()[link + 1];
    double endY = axes.tangentY()[link + 1];
    double startSlant = startY / startX;
    double endSlant = endY / endX;
    double spanX = reach * Math.max(Math.abs(startY), Math.abs(endY));
    double spanY = reach * Math.max(Math.abs(startX), Math.abs(endX));
    int leftmost = Math.max(0, -floor(-(Math.min(x0, x1) - spanX)));
    int rightmost = Math.min((exchanged ? height : width) - 1, floor(Math.max(x0, x1) + spanX));
    int bottom = Math.min((exchanged ? width : height) - 1, floor(Math.max(y0, y1) + spanY));
    float linkX = axes.sense() * (float) axes.linkX()[link];
    float linkY = axes.sense() * (float) axes.linkY()[link];
    int size = count;
    for (int y = Math.max(0, -floor(-(Math.min(y0, y1) - spanY))); y <= bottom; y++) {
      // The columns at which this row crosses the two normals; the next slab shares the second.
      int start = floor(x0 - (y - y0) * startSlant);
      int end = floor(x1 - (y - y1) * endSlant);
      int left = startX > 0 ? Math.max(leftmost, start + 1) : leftmost;
      int right = startX > 0 ? rightmost : Math.min(rightmost, start);
      left = endX > 0 ? left : Math.max(left, end + 1);
      right = endX > 0 ? Math.min(right, end) : right;
      float across = (float) ((y - y0) * linkX - (left - x0) * linkY);
      float past = (float) ((left - x0) * startX + (y - y0) * startY);
      float before = (float) ((x1 - left) * endX + (y1 - y) * endY);
      for (int x = left; x <= right && size < CAPACITY; x++) {
        pixel[size] = y * strideY + x * strideX;
        along[size] = past / (past + before + 1e-9f);
        slopeAcross[size] = across;
        size += across * across < reach * reach ? 1 : 0;
        across -= linkY;
        past += (float) startX;
        before -= (float) endX;
      }
    }
    shade(model.profile(), link, size);
  }

  /**
   * Gives a link's samples their contrast. Each comes with its distance across in place of a slope.
   */
  private void shade(float[] profile, int link, int end) {
    float perStep = (float) (1 / spine.step);
    float[] slopes = slopeAcross;
    float[] contrasts = contrast;
    int[] tops = strongest;
    for (int sample = count; sample < end; sample++) {
      float across = slopes[sample];
      float share = along[sample];
      float perRadius = Math.copySign((float) (1 / RADIUS_STEP), across);
      float radius = across * perRadius;
      int cell = (int) radius;
      float outward = radius - cell;
      int row = link * RADII + cell;
      float inner = profile[row];
      float innerNext = profile[row + RADII];
      float slopeHere = profile[row + 1] - inner;
      float slopeNext = profile[row + RADII + 1] - innerNext;
      float here = inner + outward * slopeHere;
      float rise = innerNext + outward * slopeNext - here;
      float own = here + share * rise;

      contrasts[sample] = own;
      slopeAlong[sample] = rise * perStep;
      slopes[sample] = (slopeHere + share * (slopeNext - slopeHere)) * perRadius;
      int at = pixel[sample];
      int top = tops[at];
      if (top == NONE || own > contrasts[top]) {
        tops[at] = sample;
        beneath[sample] = top;
      } else if (beneath[top] == NONE || own > contrasts[beneath[top]]) {
        beneath[top] = sample;
      }
    }
    count = end;
  }

  /**
   * Where two parts overlap, the weaker adds what the stronger lets through. So two blurred edges
   * side by side sum to a full body, and two opaque parts are no darker than one.
   */
  private double compare(float[] image, double energy, float[] attenuation) {
    int samples = count;
    int[] pixels = pixel;
    int[] tops = strongest;
    float[] residuals = residual;
    Arrays.fill(visibility, 0, samples, 0);
    double product = 0;
    double square = 1e-9;
    for (int sample = 0; sample < samples; sample++) {
      int at = pixels[sample];
      boolean isTop = tops[at] == sample;
      onTop[sample] = isTop;
      if (isTop) {
        float drawn = contrast[sample];
        int under = beneath[sample];
        float shown = attenuation == null ? 1 : attenuation[at];
        visibility[sample] = shown;
        if (under != NONE && drawn < 1) {
          visibility[sample] = shown * (1 - contrast[under]);
          visibility[under] = shown * (1 - drawn);
          drawn += contrast[under] * (1 - drawn);
          residuals[under] = shown * drawn;
        }
        whole[sample] = drawn;
        drawn *= shown;
        residuals[sample] = drawn;
        product += drawn * image[at];
        square += drawn * drawn;
        tops[at] = NONE;
      }
    }
    gain = Math.max(1 / MAX_GAIN, Math.min(MAX_GAIN, product / square));
    float factor = (float) gain;
    for (int sample = 0; sample < samples; sample++) {
      residuals[sample] = image[pixels[sample]] - factor * residuals[sample];
    }
    return Math.max(0, 1 + (gain * gain * square - 2 * gain * product) / energy);
  }
}
