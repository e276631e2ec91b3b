package org.wormbench.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** One pair of axes, on which things are drawn in the order in which they are added. */
public final class Chart {

  private static final Color RULE = new Color(0xe9ecf0);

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
    plot.setDomainAxis(ChartStyle.numbers(across));
    plot.setRangeAxis(ChartStyle.numbers(up));
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    plot.setOutlineVisible(false);
    plot.setBackgroundPaint(null);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinePaint(RULE);
    plot.setRangeGridlineStroke(new BasicStroke(1));
    plot.setFixedLegendItems(key);

    chart =
        new JFreeChart(
            title.isEmpty() ? null : ChartStyle.shortened(title, 2 * ChartStyle.LABEL_CHARS),
            ChartStyle.TITLE,
            plot,
            true);
    chart.setBackgroundPaint(null);
    chart.setPadding(new RectangleInsets(8, 4, 4, 12));
    chart.getLegend().setItemFont(ChartStyle.LABEL);
    chart.getLegend().setBackgroundPaint(null);
    chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 2, 2, 12));
  }

  /** Fixes the range of the x axis. */
  public Chart across(double from, double to) {
    plot.getDomainAxis().setRange(from, to > from ? to : from + 1);
    return this;
  }

  /** Marks only whole numbers on the x axis. */
  public Chart wholeAcross() {
    plot.getDomainAxis().setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    return this;
  }

  /** Starts the y axis at 0. */
  public Chart fromZero() {
    ((NumberAxis) plot.getRangeAxis()).setAutoRangeIncludesZero(true);
    return this;
  }

  /** Makes the y axis logarithmic, over a range. */
  public Chart logarithmic(double from, double to) {
    plot.setRangeAxis(ChartStyle.logarithmic(plot.getRangeAxis(), from, to));
    return this;
  }

  /** The same for the x axis. */
  public Chart logarithmicAcross(double from, double to) {
    plot.setDomainAxis(ChartStyle.logarithmic(plot.getDomainAxis(), from, to));
    return this;
  }

  /** Fixes the range of the y axis. */
  public Chart up(double from, double to) {
    plot.getRangeAxis().setRange(from, to > from ? to : from + 1);
    return this;
  }

  /** Labels the whole numbers of the x axis, from 0. */
  public Chart columns(List<String> names) {
    plot.setDomainAxis(ChartStyle.named(plot.getDomainAxis(), names, ChartStyle.LABEL_CHARS));

    return this;
  }

  /** Turns the labels of the x axis upright, or not. */
  public Chart upright(boolean upright) {
    plot.getDomainAxis().setVerticalTickLabels(upright);
    return this;
  }

  /** Labels the whole numbers of the y axis, from 0 at the top. */
  public Chart rows(List<String> names) {
    plot.setRangeAxis(ChartStyle.named(plot.getRangeAxis(), names, 3 * ChartStyle.LABEL_CHARS));
    plot.getRangeAxis().setInverted(true);
    plot.setRangeGridlinesVisible(false);
    return this;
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
            ChartStyle.shortened(name, 2 * ChartStyle.LABEL_CHARS),
            null,
            null,
            null,
            new Rectangle(-5, -5, 10, 10),
            new Color(rgb)));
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
    return scatter(column, values, rgb, 7)
        .line(new double[] {column - 0.3, column + 0.3}, new double[] {mean, mean}, Palette.INK, 2);
  }

  /** The dots alone. */
  public Chart scatter(int column, double[] values, int rgb, double diameter) {
    return dots(
        IntStream.range(0, values.length).mapToDouble(i -> column + 0.4 * spread(i)).toArray(),
        values,
        rgb,
        diameter);
  }

  /** Text that is centred on a place. */
  public Chart note(double x, double y, String text) {
    XYTextAnnotation note = new XYTextAnnotation(text, x, y);
    note.setFont(ChartStyle.TICK);
    note.setPaint(ChartStyle.INK);
    plot.addAnnotation(note, false);
    return this;
  }

  /** A pale band between two lines. */
  public Chart band(double[] x, double[] low, double[] high, int rgb) {
    YIntervalSeries series = new YIntervalSeries("");
    IntStream.range(0, x.length)
        .filter(i -> Double.isFinite(low[i] + high[i]))
        .forEach(i -> series.add(x[i], low[i], low[i], high[i]));
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    data.addSeries(series);
    DeviationRenderer renderer = new DeviationRenderer(false, false);
    renderer.setSeriesFillPaint(0, new Color(rgb));
    renderer.setAlpha(0.2f);
    plot.setDataset(layers, data);
    plot.setRenderer(layers++, renderer);
    return this;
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

  /**
   * Where the dot of some index lies across its column, from -0.5 to 0.5. The golden ratio spreads
   * them evenly.
   */
  public static double spread(int index) {
    return (0.5 + index * 0.618) % 1 - 0.5;
  }
}
