package org.wormbench.segmentation;

import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.api.segmentation.WormMask.Kind;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.segment.TopHatImage;

/**
 * A body that was outlined in a binned image, at the frame's own pixels. Only cells that an edge
 * crosses are interpolated.
 */
final class MaskUpsampling implements WormMask.Pixels {
  private final TopHatImage fine;
  private final Plane inside;
  private final double threshold;

  private final int[] cellsAcross;
  private final int[] cellsDown;

  /** For the square between four binned pixels, what all of it is; null if it is mixed. */
  private final Kind[] even;

  private MaskUpsampling(Bitmap body, TopHatImage fine, double threshold) {
    this.fine = fine;
    this.threshold = threshold;
    inside = body.toPlane();
    cellsAcross = IntStream.range(0, fine.window().width()).map(x -> (int) place(x)).toArray();
    cellsDown =
        IntStream.range(0, fine.window().height())
            .map(y -> body.width() * (int) place(y))
            .toArray();
    byte[] bits = body.bits();
    byte[] raised = fine.height().above(threshold).bits();
    even = new Kind[bits.length];
    for (int y = 0; y < body.height(); y++) {
      int down = y + 1 < body.height() ? body.width() : 0;
      for (int x = 0, at = y * body.width(); x < body.width(); x++, at++) {
        int next = x + 1 < body.width() ? at + 1 : at;
        int corners = bits[at] + bits[next] + bits[at + down] + bits[next + down];
        boolean bare =
            corners + raised[at] + raised[next] + raised[at + down] + raised[next + down] == 0;
        even[at] = corners == 4 ? Kind.WORM : bare ? Kind.BACKGROUND : null;
      }
    }
  }

  /** What else stands above the threshold is another object, as is all that is blank. */
  static WormMask mask(Bitmap body, TopHatImage fine, double threshold, Optional<Bitmap> blank) {
    Box window = fine.window();
    byte[] bits = body.bits();
    float[] heights = fine.height().values();
    int stride = body.width();
    int corner = window.y() * stride + window.x();
    WormMask.Pixels own =
        fine.factor() > 1
            ? new MaskUpsampling(body, fine, threshold)
            : (x, y) -> {
              int at = y * stride + x - corner;
              return bits[at] != 0
                  ? Kind.WORM
                  : heights[at] > threshold ? Kind.OTHER : Kind.BACKGROUND;
            };
    return new WormMask(
        window,
        blank.isEmpty()
            ? own
            : (x, y) -> {
              Kind kind = own.at(x, y);
              return kind == Kind.BACKGROUND && blank.get().has(x, y) ? Kind.OTHER : kind;
            });
  }

  /** Where a pixel of the window lies in the binned image. */
  private double place(int pixel) {
    return (pixel + 0.5) / fine.factor() - 0.5;
  }

  @Override
  public Kind at(int x, int y) {
    int column = x - fine.window().x();
    int row = y - fine.window().y();
    Kind kind = even[cellsDown[row] + cellsAcross[column]];
    if (kind == null) {
      double share = inside.sample(place(column), place(row));
      boolean other = share == 0 && fine.height().sample(place(column), place(row)) > threshold;
      kind = share >= 0.5 ? Kind.WORM : other ? Kind.OTHER : Kind.BACKGROUND;
    }
    return kind;
  }
}
