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

  /**
   * Contrast that exceeds the drawing by more than this may be debris, and then counts this little.
   */
  private static final float DEBRIS_CONTRAST = 0.15f;

  private static final float DEBRIS_WEIGHT = 0.1f;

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
  private Subject last;

  /** The image of the last debris discount, and its excess with no worm drawn. */
  private Plane lastImage = new Plane(0, 0);

  private double lastExcess;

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
    if (!patch.contrast().equals(lastImage)) {
      lastImage = patch.contrast();
      lastExcess = 0;
      for (float value : image) {
        lastExcess += excess(value);
      }
    }
    double sum = lastExcess;
    float lessened = (float) Math.sqrt(DEBRIS_WEIGHT);
    for (int sample = 0; sample < count; sample++) {
      if (onTop[sample]) {
        sum += excess(residual[sample]) - excess(image[pixel[sample]]);
      }
      if (residual[sample] > DEBRIS_CONTRAST) {
        residual[sample] *= lessened;
        visibility[sample] *= lessened;
      }
    }
    return (1 - DEBRIS_WEIGHT) * sum / patch.energy();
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

  private static float excess(float residual) {
    return residual > DEBRIS_CONTRAST ? residual * residual - DEBRIS_CONTRAST * DEBRIS_CONTRAST : 0;
  }

  private void drawSlab(BodyModel model, int link, int width, int height) {
    double reach =
        Math.max(BodyModel.reach(model.widths(), link), BodyModel.reach(model.widths(), link + 1));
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
    int leftmost = Math.max(0, (int) Math.ceil(Math.min(x0, x1) - spanX));
    int rightmost =
        Math.min((exchanged ? height : width) - 1, (int) Math.floor(Math.max(x0, x1) + spanX));
    int bottom =
        Math.min((exchanged ? width : height) - 1, (int) Math.floor(Math.max(y0, y1) + spanY));
    float linkX = axes.sense() * (float) axes.linkX()[link];
    float linkY = axes.sense() * (float) axes.linkY()[link];
    int size = count;
    for (int y = Math.max(0, (int) Math.ceil(Math.min(y0, y1) - spanY)); y <= bottom; y++) {
      // The columns at which this row crosses the two normals; the next slab shares the second.
      int start = (int) Math.floor(x0 - (y - y0) * startSlant);
      int end = (int) Math.floor(x1 - (y - y1) * endSlant);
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
        size += Math.abs(across) < reach ? 1 : 0;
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
    for (int sample = count; sample < end; sample++) {
      float across = slopeAcross[sample];
      float share = along[sample];
      int at = pixel[sample];
      float radius = Math.abs(across) * (float) (1 / RADIUS_STEP);
      int cell = (int) radius;
      float outward = radius - cell;
      int row = link * RADII + cell;
      float slopeHere = profile[row + 1] - profile[row];
      float slopeNext = profile[row + RADII + 1] - profile[row + RADII];
      float here = profile[row] + outward * slopeHere;
      float next = profile[row + RADII] + outward * slopeNext;

      contrast[sample] = here + share * (next - here);
      slopeAlong[sample] = (next - here) * perStep;
      slopeAcross[sample] =
          (slopeHere + share * (slopeNext - slopeHere))
              * Math.copySign((float) (1 / RADIUS_STEP), across);
      visibility[sample] = 0;
      int top = strongest[at];
      if (top == NONE || contrast[sample] > contrast[top]) {
        strongest[at] = sample;
        beneath[sample] = top;
      } else if (beneath[top] == NONE || contrast[sample] > contrast[beneath[top]]) {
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
    double product = 0;
    double square = 1e-9;
    for (int sample = 0; sample < count; sample++) {
      onTop[sample] = strongest[pixel[sample]] == sample;
      if (onTop[sample]) {
        float drawn = contrast[sample];
        int under = beneath[sample];
        float shown = attenuation == null ? 1 : attenuation[pixel[sample]];
        visibility[sample] = shown;
        if (under != NONE && drawn < 1) {
          visibility[sample] = shown * (1 - contrast[under]);
          visibility[under] = shown * (1 - drawn);
          drawn += contrast[under] * (1 - drawn);
          residual[under] = shown * drawn;
        }
        whole[sample] = drawn;
        drawn *= shown;
        residual[sample] = drawn;
        product += drawn * image[pixel[sample]];
        square += drawn * drawn;
      }
    }
    gain = Math.max(1 / MAX_GAIN, Math.min(MAX_GAIN, product / square));
    for (int sample = 0; sample < count; sample++) {
      residual[sample] = image[pixel[sample]] - (float) gain * residual[sample];
      strongest[pixel[sample]] = NONE;
    }
    return Math.max(0, 1 + (gain * gain * square - 2 * gain * product) / energy);
  }
}
