package org.wormbench.commands.pose.result;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.body.SampleFrames;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.imaging.draw.DisplayRange;
import org.wormbench.report.chart.Palette;
import org.wormbench.signal.Sorted;

/** The picture left by a run that found no worm: a few frames, with changing pixels in orange. */
public final class NoWormPicture {
  private static final int PANELS = 4;
  private static final int SIDE_PX = 560;
  private static final int CAPTION_PX = 24;

  /** A change is shown if it is this many times the median change. */
  private static final double NOTABLE = 8;

  private NoWormPicture() {}

  /** Takes at least one sample, and the index in the whole recording of frame 0. */
  public static BufferedImage of(SampleFrames samples, int firstFrame) {
    List<Integer> shown =
        Sorted.spread(IntStream.range(0, samples.frames().size()).boxed().toList(), PANELS);
    Frame first = samples.frames().get(0);
    double zoom = SIDE_PX / (double) Math.max(first.width(), first.height());
    int width = Math.max(SIDE_PX * 2 / 3, (int) Math.ceil(zoom * first.width())) + 4;
    int height = (int) Math.ceil(zoom * first.height()) + CAPTION_PX;
    BufferedImage sheet =
        new BufferedImage(2 * width, (shown.size() + 1) / 2 * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = sheet.createGraphics();
    for (int panel = 0; panel < shown.size(); panel++) {
      int sample = shown.get(panel);
      Frame frame = samples.frames().get(sample);
      int left = panel % 2 * width;
      int top = panel / 2 * height;
      pen.drawImage(
          panel(frame, samples.frames()),
          left,
          top,
          (int) (zoom * frame.width()),
          (int) (zoom * frame.height()),
          null);
      String caption =
          "frame " + (firstFrame + samples.indices().get(sample)) + ", changes in orange";
      pen.drawImage(
          new DisplayRange(0, 1).image(Cv.text(caption, CAPTION_PX / 2)),
          left + 4,
          top + height - CAPTION_PX + 2,
          null);
    }
    pen.dispose();
    return sheet;
  }

  private static BufferedImage panel(Frame frame, List<Frame> all) {
    Box whole = Plane.whole(frame);
    int binning = 1 + Math.max(frame.width(), frame.height()) / (SIDE_PX + 1);
    Plane plane = Plane.binned(frame, whole, binning);
    List<float[]> others =
        all.stream()
            .filter(other -> whole.equals(Plane.whole(other)))
            .map(other -> Plane.binned(other, whole, binning).values())
            .toList();
    double[] changes = new double[plane.values().length];
    double[] levels = new double[others.size()];
    for (int i = 0; i < changes.length; i++) {
      int pixel = i;
      Arrays.setAll(levels, other -> others.get(other)[pixel]);
      Arrays.sort(levels);
      changes[i] = Math.abs(plane.values()[i] - levels[levels.length / 2]);
    }
    double notable = NOTABLE * Math.max(0.5, Quantiles.median(changes));
    BufferedImage image = DisplayRange.spanning(List.of(plane)).image(plane);
    for (int i = 0; i < changes.length; i++) {
      if (changes[i] > notable) {
        image.setRGB(i % plane.width(), i / plane.width(), Palette.ORANGE);
      }
    }
    return image;
  }
}
