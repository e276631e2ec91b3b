package org.wormbench.commands.behavior.input;

import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RectangularShape;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.wormbench.api.InputException;
import org.wormbench.behavior.assay.Region;
import org.wormbench.commands.compare.FileCells;
import org.wormbench.io.ColumnNames;
import org.wormbench.io.Table;
import org.wormbench.io.tracks.TrackHeader;

/**
 * A table of circles and rectangles on the plate, for every recording or for each.
 *
 * @param inPixels whether they are in pixels; if not, they are in millimetres
 */
record RegionTable(Path path, boolean inPixels, List<Entry> entries, List<String> warnings) {
  private static final List<String> NAMES = List.of("name", "region");
  private static final int MAX_NAMES = 400;

  /** An empty file stands for any. */
  record Entry(String file, Region region) {}

  static RegionTable read(Path path) {
    try (Table table = Table.open(path)) {
      List<String> names =
          table.header(
              own ->
                  Table.column(own, NAMES) >= 0
                      && own.stream().anyMatch(name -> name.matches("(x|left)_(px|mm|um)")),
              "name, and x_px or left_px (or _mm)");
      UnitColumn.requireUnique(path, names);
      boolean inPixels = names.contains("x_px") || names.contains("left_px");
      Map<String, Double> units = inPixels ? Map.of("_px", 1.0) : Map.of("_mm", 1.0, "_um", 0.001);
      List<Entry> entries = new ArrayList<>();
      Set<String> named = new HashSet<>();
      for (Table.Row row : table.rows()) {
        table.requireWithin(row, names);
        table.refuseTotal(row, 0, "first cell");
        String name = row.text(Table.column(names, NAMES));
        RectangularShape shape =
            shape(
                stem ->
                    UnitColumn.find(names, List.of(stem), units)
                        .map(column -> column.of(table, row))
                        .orElse(Double.NaN));
        if (name.isEmpty()
            || !(shape.getWidth() > 0 && shape.getHeight() > 0)
            || Double.isNaN(shape.getX() + shape.getY())) {
          throw table.problem(
              row,
              "the name or the shape is missing",
              "Give x, y and radius, or left, top, width and height, all in one unit.");
        }
        if (named.add(name) && named.size() > MAX_NAMES) {
          throw table.problem(
              row,
              "the limit of 400 names of regions is passed",
              "Give the parts of one region the same name.");
        }
        entries.add(
            new Entry(
                row.text(Table.column(names, ColumnNames.FILE)),
                new Region(name, role(table, row, names.indexOf("role"), name), shape)));
      }
      if (entries.isEmpty()) {
        throw new InputException(path + " lists no region.", "Give a row for each.");
      }
      return new RegionTable(path, inPixels, entries, table.warnings());
    }
  }

  private static RectangularShape shape(ToDoubleFunction<String> cell) {
    double radius = cell.applyAsDouble("radius");
    return Double.isNaN(radius)
        ? new Rectangle2D.Double(
            cell.applyAsDouble("left"),
            cell.applyAsDouble("top"),
            cell.applyAsDouble("width"),
            cell.applyAsDouble("height"))
        : new Ellipse2D.Double(
            cell.applyAsDouble("x") - radius,
            cell.applyAsDouble("y") - radius,
            2 * radius,
            2 * radius);
  }

  /** Without a column of roles, a region's name may be its role. */
  private static String role(Table table, Table.Row row, int column, String name) {
    String word = (column < 0 ? name : row.text(column)).toLowerCase(Locale.ROOT);
    boolean known = List.of(Region.TEST, Region.CONTROL).contains(word);
    if (!known && column >= 0 && !word.isEmpty()) {
      throw table.problem(
          row, "the role is '" + word + "'", "Give test or control, or leave it empty.");
    }
    return known ? word : "";
  }

  /** The regions of an input, in the unit of its worms' places. */
  List<Region> of(Path input, TrackHeader header) {
    if (inPixels ? !header.inPixels() : !header.isCalibrated()) {
      throw new InputException(
          path + " is in " + (inPixels ? "pixels" : "millimetres") + ", and " + input + " is not.",
          inPixels
              ? "Give the regions in x_mm, y_mm and so on."
              : "Give its scale with --um-per-px, or the regions in pixels.");
    }
    double scale = inPixels ? header.scale() : 1;
    return FileCells.about(input, path, entries, Entry::file).stream()
        .map(Entry::region)
        .map(
            region -> {
              RectangularShape shape = (RectangularShape) region.shape().clone();
              shape.setFrame(
                  scale * shape.getX(),
                  scale * shape.getY(),
                  scale * shape.getWidth(),
                  scale * shape.getHeight());
              return new Region(region.name(), region.role(), shape);
            })
        .toList();
  }
}
