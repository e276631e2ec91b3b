package org.wormbench.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.jfree.data.xy.DefaultXYDataset;

/** One pair of axes, on which things are drawn in the order in which they are added. */
public final class Chart {
  private static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 13);
  private static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  private static final Font TICK = LABEL.deriveFont(11f);
  private static final Color INK = new Color(0x1c2026);
  private static final Color RULE = new Color(0xe9ecf0);
  private static final int MAX_LABEL_CHARS = 28;
  private static final double LEAST_RANGE = 1e-6;

  private final XYPlot plot = new XYPlot();
  private final LegendItemCollection key = new LegendItemCollection();
  private final JFreeChart chart;
  private final List<Patch> boxes = new ArrayList<>();
  private int layers;
  private boolean isMap;

  private record Patch(Rectangle2D place, Color colour) {}

  /** Takes a title, which may be empty, and the axes' labels. */
  public Chart(String title, String across, String up) {
    plot.setDomainAxis(styled(numbers(across)));
    plot.setRangeAxis(styled(numbers(up)));
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    plot.setOutlineVisible(false);
    plot.setBackgroundPaint(null);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinePaint(RULE);
    plot.setRangeGridlineStroke(new BasicStroke(1));
    plot.setFixedLegendItems(key);

    chart = new JFreeChart(title.isEmpty() ? null : plain(title), TITLE, plot, true);
    chart.setBackgroundPaint(null);
    chart.setPadding(new RectangleInsets(8, 4, 4, 12));
    chart.getLegend().setItemFont(LABEL);
    chart.getLegend().setBackgroundPaint(null);
    chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 2, 2, 12));
  }

  private static NumberAxis numbers(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setAutoRangeIncludesZero(false);
    // Room around the labels keeps them few.
    axis.setTickLabelInsets(new RectangleInsets(6, 14, 6, 4));
    axis.setNumberFormatOverride(format());
    return axis;
  }

  private static DecimalFormat format() {
    return new DecimalFormat("#,##0.######", DecimalFormatSymbols.getInstance(Locale.ROOT));
  }

  private static <A extends ValueAxis> A styled(A axis) {
    axis.setLabelFont(LABEL);
    axis.setTickLabelFont(TICK);
    axis.setLabelPaint(INK);
    axis.setTickLabelPaint(INK);
    return axis;
  }

  /** A user's text, short enough for a label and with nothing that XML cannot hold. */
  private static String plain(String text) {
    String safe = text.replaceAll("[\\p{Cc}\\p{Cn}\\p{Cs}]", "?");
    int count = safe.codePointCount(0, safe.length());
    return count <= MAX_LABEL_CHARS
        ? safe
        : safe.substring(0, safe.offsetByCodePoints(0, 10))
            + "…"
            + safe.substring(safe.offsetByCodePoints(0, count - MAX_LABEL_CHARS + 11));
  }

  /** Fixes the range of the x axis. */
  public Chart across(double from, double to) {
    plot.getDomainAxis().setRange(from, to > from ? to : from + 1);
    return this;
  }

  /** Starts the y axis at 0. */
  public Chart fromZero() {
    ((NumberAxis) plot.getRangeAxis()).setAutoRangeIncludesZero(true);
    return this;
  }

  /** Makes the y axis logarithmic, over a range. */
  public Chart logarithmic(double from, double to) {
    LogAxis axis = styled(new LogAxis(plot.getRangeAxis().getLabel()));
    axis.setNumberFormatOverride(format());
    axis.setTickUnit(new NumberTickUnit(1));
    axis.setRange(from, to);
    plot.setRangeAxis(axis);
    return this;
  }

  /** Labels the whole numbers of the x axis, from 0. */
  public Chart columns(List<String> names) {
    plot.setDomainAxis(named(plot.getDomainAxis(), names));
    return this;
  }

  /** Labels the whole numbers of the y axis, from 0 at the top. */
  public Chart rows(List<String> names) {
    plot.setRangeAxis(named(plot.getRangeAxis(), names));
    plot.getRangeAxis().setInverted(true);
    plot.setRangeGridlinesVisible(false);
    return this;
  }

  private static SymbolAxis named(ValueAxis old, List<String> names) {
    SymbolAxis axis =
        styled(
            new SymbolAxis(
                old.getLabel(), names.stream().map(Chart::plain).toArray(String[]::new)));
    axis.setGridBandsVisible(false);
    axis.setTickMarksVisible(false);
    axis.setRange(-0.5, names.size() - 0.5);
    return axis;
  }

  /** Labels the y axis from the head down to the tail. */
  public Chart body(int rows) {
    return rows(
        IntStream.range(0, rows)
            .mapToObj(row -> row == 0 ? "head" : row == rows - 1 ? "tail" : "")
            .toList());
  }

  /** Gives the y axis a fixed width, so that stacked charts line up. */
  public Chart aligned() {
    AxisSpace margin = new AxisSpace();
    margin.setLeft(66);
    plot.setFixedRangeAxisSpace(margin);
    return this;
  }

  /** Gives both axes one scale, with y downward as in an image. */
  public Chart map() {
    isMap = true;
    plot.getRangeAxis().setInverted(true);
    plot.setRangeGridlinesVisible(false);
    return this;
  }

  /** Adds an entry to the legend. */
  public Chart key(String name, int rgb) {
    key.add(
        new LegendItem(
            plain(name), null, null, null, new Rectangle(-5, -5, 10, 10), new Color(rgb)));
    return this;
  }

  /** A line, broken where a value is NaN. One under a point wide is also pale. */
  public Chart line(double[] x, double[] y, int rgb, double width) {
    XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(true, false);
    lines.setDrawSeriesLineAsPath(true);
    lines.setSeriesStroke(
        0, new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    return add(x, y, lines, rgb, width < 1 ? 90 : 255);
  }

  /** Translucent dots. */
  public Chart dots(double[] x, double[] y, int rgb, double diameter) {
    XYLineAndShapeRenderer dots = new XYLineAndShapeRenderer(false, true);
    dots.setSeriesShape(0, new Ellipse2D.Double(-diameter / 2, -diameter / 2, diameter, diameter));
    dots.setDrawOutlines(false);
    return add(x, y, dots, rgb, 150);
  }

  private Chart add(double[] x, double[] y, XYLineAndShapeRenderer renderer, int rgb, int opacity) {
    DefaultXYDataset data = new DefaultXYDataset();
    data.addSeries("", new double[][] {x, y});
    renderer.setSeriesPaint(0, new Color(opacity << 24 | rgb, true));
    plot.setDataset(layers, data);
    plot.setRenderer(layers++, renderer);
    return this;
  }

  /** A dot for each of some values, spread about a column, and a bar at their mean. */
  public Chart swarm(int column, double[] values, int rgb) {
    double mean = StatUtils.mean(values);
    double[] spread =
        IntStream.range(0, values.length)
            .mapToDouble(i -> column + 0.4 * ((0.5 + i * 0.618) % 1 - 0.5))
            .toArray();
    return dots(spread, values, rgb, 7)
        .line(
            new double[] {column - 0.3, column + 0.3},
            new double[] {mean, mean},
            INK.getRGB() & 0xffffff,
            2);
  }

  /** A filled rectangle, over all else. It does not widen the axes. */
  public Chart box(double left, double bottom, double right, double top, int rgb) {
    boxes.add(
        new Patch(
            new Rectangle2D.Double(left, bottom, right - left, top - bottom), new Color(rgb)));
    return this;
  }

  /** A dashed vertical line. */
  public Chart rule(double x) {
    plot.addDomainMarker(
        new ValueMarker(
            x,
            Color.GRAY,
            new BasicStroke(
                1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 4}, 0)));
    return this;
  }

  void draw(Graphics2D pen, Rectangle area) {
    // Values that are all the same would get an axis too short for its labels to differ.
    Range up = plot.getRangeAxis().getRange();
    if (!isMap && up.getLength() < LEAST_RANGE) {
      plot.getRangeAxis().setRange(up.getCentralValue(), up.getCentralValue() + 1);
    }
    if (isMap) {
      equalise(area);
    }
    ChartRenderingInfo drawn = new ChartRenderingInfo(null);
    chart.draw(pen, area, drawn);
    Rectangle2D inside = drawn.getPlotInfo().getDataArea();
    for (Patch box : boxes) {
      Rectangle2D shown = new Rectangle2D.Double();
      shown.setFrameFromDiagonal(
          plot.getDomainAxis().valueToJava2D(box.place().getMinX(), inside, RectangleEdge.BOTTOM),
              plot.getRangeAxis().valueToJava2D(box.place().getMinY(), inside, RectangleEdge.LEFT),
          plot.getDomainAxis().valueToJava2D(box.place().getMaxX(), inside, RectangleEdge.BOTTOM),
              plot.getRangeAxis().valueToJava2D(box.place().getMaxY(), inside, RectangleEdge.LEFT));
      pen.setColor(box.colour());
      pen.fill(shown.createIntersection(inside));
    }
  }

  /**
   * Only a drawing tells how large the axes are. Their margins are then fixed, so that new ticks do
   * not move them.
   */
  private void equalise(Rectangle area) {
    aligned();
    ChartRenderingInfo drawn = new ChartRenderingInfo(null);
    chart.createBufferedImage(area.width, area.height, drawn);
    Rectangle2D size = drawn.getPlotInfo().getDataArea();
    ValueAxis across = plot.getDomainAxis();
    ValueAxis up = plot.getRangeAxis();
    double scale =
        Math.max(
            across.getRange().getLength() / size.getWidth(),
            up.getRange().getLength() / size.getHeight());
    across.setRangeAboutValue(across.getRange().getCentralValue(), scale * size.getWidth());
    up.setRangeAboutValue(up.getRange().getCentralValue(), scale * size.getHeight());
    isMap = false;
  }
}
