package org.wormbench.report.chart;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;

/**
 * A grid of charts of one size, with a title and a caption.
 *
 * @param name that of its files, without the extension
 * @param caption what it shows; without charts, why there are none
 */
public record Figure(
    String name,
    String title,
    String caption,
    List<Chart> charts,
    int columns,
    int chartHeight,
    int width) {
  /** The width of a whole page's figure, in points. */
  public static final int WIDTH = 1080;

  /** The message for a computer without fonts. */
  public static final String NO_FONTS =
      "This computer has no font that Java can use, so there are no figures. Install fontconfig and a font, such as DejaVu.";

  /** A PNG has this many pixels a point: 300 an inch across a page. */
  private static final int PNG_ZOOM = 2;

  private static final int USUAL_HEIGHT = 330;

  /** One as wide as a page. */
  public Figure(
      String name, String title, String caption, List<Chart> charts, int columns, int chartHeight) {
    this(name, title, caption, charts, columns, chartHeight, WIDTH);
  }

  /** Charts side by side. */
  public static Figure of(String name, String title, String caption, List<Chart> charts) {
    return new Figure(name, title, caption, charts, charts.size(), USUAL_HEIGHT);
  }

  /** A placeholder for a figure that the data cannot give. */
  public static Figure missing(String name, String title, String why) {
    return of(name, title, why, List.of());
  }

  private int height() {
    return (charts.size() + columns - 1) / columns * chartHeight;
  }

  private void draw(Graphics2D pen) {
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, width, height());
    int each = width / columns;
    for (int i = 0; i < charts.size(); i++) {
      charts
          .get(i)
          .draw(
              pen, new Rectangle(i % columns * each, i / columns * chartHeight, each, chartHeight));
    }
    pen.dispose();
  }

  /** A figure as the contents of its two files, which are empty if it has no charts. */
  public record Drawn(
      String name, String title, String caption, int width, byte[] png, String svg) {}

  /** Renders it as PNG and SVG. */
  public Drawn drawn() {
    return charts.isEmpty()
        ? new Drawn(name, title, caption, width, new byte[0], "")
        : new Drawn(name, title, caption, width, png(), svg());
  }

  private byte[] png() {
    BufferedImage image =
        new BufferedImage(PNG_ZOOM * width, PNG_ZOOM * height(), BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    pen.scale(PNG_ZOOM, PNG_ZOOM);
    pen.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    draw(pen);
    return Png.of(image);
  }

  private String svg() {
    SVGGeneratorContext context;
    try {
      context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
    context.setComment(null);
    context.setPrecision(2);
    SVGGraphics2D pen = new SVGGraphics2D(context, false);
    pen.setSVGCanvasSize(new Dimension(width, height()));
    draw(pen);
    StringWriter svg = new StringWriter();
    try {
      pen.stream(svg, false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return svg.toString();
  }

  /** Whether text can be drawn. A bare cluster node may have no font at all. */
  public static boolean hasFonts() {
    try {
      return new Font(Font.SANS_SERIF, Font.PLAIN, 10)
              .getStringBounds("x", new FontRenderContext(null, true, true))
              .getWidth()
          > 0;
    } catch (RuntimeException | LinkageError | InternalError e) {
      return false;
    }
  }
}
