package org.wormbench.workbench.views.video;

import java.util.List;
import java.util.Optional;
import org.eclipse.swt.graphics.ImageData;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.project.review.FrameExaminer;
import org.wormbench.report.chart.Palette;
import org.wormbench.workbench.theme.ImageSlot;

/** A segmenter's masks as a translucent layer over a box of the frame. */
public record MaskOverlay(Box box, Optional<ImageData> pixels) {
  private static final int OPACITY = 110;

  /** Paints the likeliest worm orange, and any other purple. */
  public static MaskOverlay of(FrameExaminer.Segmentation sight) {
    List<WormMask> masks = sight.masks().stream().filter(mask -> mask.areaPx() > 0).toList();
    if (masks.isEmpty()) {
      return new MaskOverlay(new Box(0, 0, 0, 0), Optional.empty());
    }
    int left = masks.stream().mapToInt(mask -> mask.bounds().x()).min().orElseThrow();
    int top = masks.stream().mapToInt(mask -> mask.bounds().y()).min().orElseThrow();
    int width =
        masks.stream()
                .mapToInt(mask -> mask.bounds().x() + mask.bounds().width())
                .max()
                .orElseThrow()
            - left;
    int height =
        masks.stream()
                .mapToInt(mask -> mask.bounds().y() + mask.bounds().height())
                .max()
                .orElseThrow()
            - top;
    byte[] opacity = new byte[width * height];
    ImageData pixels =
        ImageSlot.pixels(
            width,
            height,
            i -> {
              for (WormMask mask : masks) {
                if (mask.at(left + i % width, top + i / width) == WormMask.Kind.WORM) {
                  opacity[i] = OPACITY;
                  return mask.equals(masks.get(0)) ? Palette.ORANGE : Palette.PURPLE;
                }
              }
              return 0;
            });
    pixels.alphaData = opacity;
    return new MaskOverlay(
        new Box(sight.origin().x() + left, sight.origin().y() + top, width, height),
        Optional.of(pixels));
  }
}
