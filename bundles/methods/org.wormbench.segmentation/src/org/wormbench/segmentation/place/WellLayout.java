package org.wormbench.segmentation.place;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.NamedWell;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Quantiles;

/** The wells of a recording. Rows are lettered from the top, and columns numbered from the left. */
public record WellLayout(List<Well> wells) {
  /** The layout of a recording without wells. */
  public static final WellLayout NONE = new WellLayout(List.of());

  private static final int LETTERS = 26;

  /** A worm that lies against a wall may be this share of a well's size outside its outline. */
  private static final double SLACK = 0.15;

  /** Equal cells that fill a box. */
  public static WellLayout grid(int rows, int columns, Box box) {
    double width = box.width() / (double) columns;
    double height = box.height() / (double) rows;

    return new WellLayout(
        IntStream.range(0, rows * columns)
            .mapToObj(
                i ->
                    rectangle(name(i / columns, i % columns), width, height)
                        .movedBy(
                            box.x() + i % columns * width - 0.5,
                            box.y() + Math.floorDiv(i, columns) * height - 0.5))
            .toList());
  }

  /** The separate regions of a mask, but for specks; none if it has only one. */
  public static WellLayout ofMask(Bitmap mask) {
    int[][] regions = Cv.components(mask, 4).pixels();
    int largest = Arrays.stream(regions).mapToInt(region -> region.length).max().orElse(0);
    return named(
        Arrays.stream(regions)
            .filter(region -> region.length > 0.02 * largest)
            .map(region -> Well.around(region, mask.width(), 1))
            .toList());
  }

  /** Names some wells by their rows and columns. A single one is a dish, and gets no name. */
  public static WellLayout named(List<Well> wells) {
    if (wells.size() < 2) {
      return NONE;
    }
    List<Rectangle2D> boxes = wells.stream().map(well -> well.outline().getBounds2D()).toList();
    int[] rows = ranks(boxes, Rectangle2D::getCenterY, Rectangle2D::getHeight);
    int[] columns = ranks(boxes, Rectangle2D::getCenterX, Rectangle2D::getWidth);
    Map<String, Integer> taken = new HashMap<>();
    return new WellLayout(
        IntStream.range(0, wells.size())
            .boxed()
            .sorted(
                Comparator.comparingInt((Integer i) -> rows[i]).thenComparingInt(i -> columns[i]))
            .map(
                i -> {
                  String name = name(rows[i], columns[i]);
                  int count = taken.merge(name, 1, Integer::sum);
                  return new Well(count == 1 ? name : name + "_" + count, wells.get(i).corners());
                })
            .toList());
  }

  /** Each box's row or column. A new one starts where the centres leap by most of half a well. */
  private static int[] ranks(
      List<Rectangle2D> boxes,
      ToDoubleFunction<Rectangle2D> centre,
      ToDoubleFunction<Rectangle2D> size) {
    double leap = 0.4 * Quantiles.median(boxes, size);
    double[] sorted = boxes.stream().mapToDouble(centre).sorted().toArray();
    return boxes.stream()
        .mapToDouble(centre)
        .mapToInt(
            own ->
                (int)
                    IntStream.range(1, sorted.length)
                        .filter(i -> sorted[i] <= own && sorted[i] - sorted[i - 1] > leap)
                        .count())
        .toArray();
  }

  private static String name(int row, int column) {
    return (row < LETTERS ? "" : Character.toString('A' + row / LETTERS - 1))
        + Character.toString('A' + row % LETTERS)
        + (column + 1);
  }

  /** The same at another place. */
  public WellLayout movedBy(double x, double y) {
    return new WellLayout(wells.stream().map(well -> well.movedBy(x, y)).toList());
  }

  /** The name of the well at a place; empty if there is none. Of two, that of the smaller. */
  public String nameAt(double x, double y) {
    return wells.stream()
        .min(
            Comparator.comparingDouble((Well well) -> well.distanceTo(x, y))
                .thenComparingDouble(Well::areaPx))
        .filter(well -> well.distanceTo(x, y) <= SLACK * Math.sqrt(well.areaPx()))
        .map(Well::name)
        .orElse("");
  }

  /** The wells that a recording's files name. */
  public static WellLayout of(List<NamedWell> named) {
    return new WellLayout(
        named.stream()
            .map(
                well ->
                    rectangle(well.name(), well.bounds().width(), well.bounds().height())
                        .movedBy(well.bounds().x() - 0.5, well.bounds().y() - 0.5))
            .toList());
  }

  private static Well rectangle(String name, double width, double height) {
    return new Well(
        name,
        List.of(
            new Well.Corner(0, 0),
            new Well.Corner(width, 0),
            new Well.Corner(width, height),
            new Well.Corner(0, height)));
  }
}
