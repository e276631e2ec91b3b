package org.wormbench.workbench.views.plots;

import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.graphics.ImageData;
import org.wormbench.commands.pose.edits.DoubtfulFrames;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.imaging.draw.FramePictures;
import org.wormbench.project.review.PostureTraces;
import org.wormbench.report.chart.Palette;
import org.wormbench.workbench.theme.ImageSlot;
import org.wormbench.workbench.views.canvas.PixelAxis;

/**
 * The picture of the pose plot, without its text. It is drawn away from the UI thread, which takes
 * some tens of milliseconds to stroke so many points.
 *
 * @param mostAmplitude the end of the eigenworms' axis
 * @param mostError that of the image error's
 */
record PosePlotImage(
    PostureTraces strips, Style paper, ImageData pixels, double mostAmplitude, double mostError) {
  private static final int GAP = 6;

  /**
   * The size of the picture, in points, and its colours as 0xRRGGBB.
   *
   * @param zoom the screen's pixels for each point
   */
  record Style(int width, int height, double zoom, int ground, int rule, int accent) {
    int kymographEnd() {
      return height * 42 / 100 - GAP;
    }

    int modesEnd() {
      return height * 78 / 100 - GAP;
    }

    int modesStart() {
      return kymographEnd() + GAP;
    }

    int errorsStart() {
      return modesEnd() + GAP;
    }
  }

  static PosePlotImage of(EditedPoses poses, double fromSeconds, double toSeconds, Style paper) {
    PostureTraces strips = PostureTraces.of(poses, fromSeconds, toSeconds, paper.width());
    BufferedImage image =
        new BufferedImage(
            (int) (paper.zoom() * paper.width()),
            (int) (paper.zoom() * paper.height()),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    pen.scale(paper.zoom(), paper.zoom());
    pen.setColor(new java.awt.Color(paper.ground()));
    pen.fillRect(0, 0, paper.width(), paper.height());
    pen.drawImage(kymograph(strips), 0, 0, paper.width(), paper.kymographEnd(), null);

    double amplitude =
        Stream.of(strips.modes())
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .map(Math::abs)
            .reduce(10, Math::max);
    PixelAxis modes = new PixelAxis(-amplitude, amplitude, paper.modesEnd(), paper.modesStart());
    level(pen, paper.width(), modes.px(0), paper.rule(), 0);
    IntStream.range(0, PostureTraces.MODES)
        .forEach(
            mode -> trace(pen, strips.modes()[mode], modes, PostureTraces.COLOURS.get(mode), 1.4f));

    double limit = new DoubtfulFrames(poses).errorLimit();
    double doubtful = Double.isFinite(limit) ? limit : 0.1;
    double error =
        Arrays.stream(strips.errors()).filter(Double::isFinite).reduce(1.2 * doubtful, Math::max);
    PixelAxis errors = new PixelAxis(0, error, paper.height() - 1, paper.errorsStart());
    level(pen, paper.width(), errors.px(0), paper.rule(), 0);
    level(pen, paper.width(), errors.px(doubtful), Palette.ORANGE, 5);
    trace(pen, strips.errors(), errors, paper.accent(), 1);
    pen.dispose();
    return new PosePlotImage(strips, paper, ImageSlot.pixels(image), amplitude, error);
  }

  private static BufferedImage kymograph(PostureTraces strips) {
    double[][] bends = strips.bends();
    BufferedImage image =
        new BufferedImage(bends.length, PostureTraces.BENDS, BufferedImage.TYPE_INT_RGB);
    int[] rgb = new int[bends.length * PostureTraces.BENDS];
    Arrays.setAll(
        rgb,
        i ->
            bends[i % bends.length] == null
                ? Palette.GREY
                : Palette.bend(bends[i % bends.length][i / bends.length]));
    image.getRaster().setDataElements(0, 0, bends.length, PostureTraces.BENDS, rgb);
    return image;
  }

  private static void level(Graphics2D pen, int width, double y, int rgb, int gap) {
    pen.setColor(new java.awt.Color(rgb));
    for (int x = 0; x < width; x += 10) {
      pen.fillRect(x, (int) y, 10 - gap, 1);
    }
  }

  /** A value for each column, broken where one is NaN. */
  private static void trace(Graphics2D pen, double[] values, PixelAxis up, int rgb, float stroke) {
    Path2D path = new Path2D.Float();
    for (int i = 0; i < values.length; i++) {
      if (Double.isFinite(values[i]) && i > 0 && Double.isFinite(values[i - 1])) {
        path.lineTo(i + 0.5, up.px(values[i]));
      } else if (Double.isFinite(values[i])) {
        path.moveTo(i + 0.5, up.px(values[i]));
      }
    }
    FramePictures.draw(pen, path, stroke, rgb);
  }
}
