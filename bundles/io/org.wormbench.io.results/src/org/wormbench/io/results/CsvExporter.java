package org.wormbench.io.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.StagePath;
import org.wormbench.api.result.Exporter;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseResult;
import org.wormbench.api.result.Track;
import org.wormbench.runtime.text.Decimals;
import org.wormbench.runtime.text.SpreadsheetText;

/** Writes {@code frames.csv}, with a row for each worm and frame. */
@Component
public final class CsvExporter implements Exporter {
  private static final int TAIL = Centerline.POINTS - 1;

  private record Column(String name, Function<Pose, String> cell) {}

  @Override
  public String id() {
    return "csv";
  }

  @Override
  public String help() {
    return "A row a frame with its status, centre, head, tail and length, for a spreadsheet.";
  }

  @Override
  public String fileName() {
    return "frames.csv";
  }

  @Override
  public void write(PoseResult result, Path file) throws IOException {
    List<Column> columns = columns(result);
    try (CSVPrinter table = new CSVPrinter(Files.newBufferedWriter(file), CSVFormat.RFC4180)) {
      table.print("worm");
      for (Column column : columns) {
        table.print(column.name());
      }
      table.print("well");
      table.println();
      for (Track track : result.tracks()) {
        for (Pose pose : track.poses()) {
          table.print(SpreadsheetText.escape(track.id()));
          for (Column column : columns) {
            table.print(column.cell().apply(pose));
          }
          table.print(SpreadsheetText.escape(track.well()));
          table.println();
        }
      }
    }
  }

  private static List<Column> columns(PoseResult result) {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("frame", pose -> Integer.toString(pose.frame())));
    columns.add(new Column("time_s", pose -> Decimals.format(pose.timeSeconds(), 6)));
    columns.add(new Column("status", pose -> pose.status().label()));
    columns.add(new Column("segment", pose -> ifResolved(pose, pose.segment())));
    columns.add(new Column("coiled", pose -> ifResolved(pose, pose.coiled() ? 1 : 0)));
    columns.add(new Column("image_error", pose -> Decimals.format(pose.imageError(), 4)));
    columns.add(new Column("head_confidence", pose -> Decimals.format(pose.headConfidence(), 4)));
    columns.addAll(measures("px", 1));
    // Present but empty when uncalibrated, so that every table has the same columns.
    double scale = result.calibration().micrometresPerPixel().orElse(Double.NaN);
    columns.addAll(measures("um", scale));
    String source = SpreadsheetText.escape(result.source());
    columns.add(new Column("source", pose -> source));
    StagePath stage =
        result.provenance().stage().orElse(frame -> Optional.of(new StagePath.Offset(0, 0)));
    columns.add(onPlate("plate_x_um", scale, stage, (line, offset) -> line.centreX() + offset.x()));
    columns.add(onPlate("plate_y_um", scale, stage, (line, offset) -> line.centreY() + offset.y()));

    return columns;
  }

  private static List<Column> measures(String unit, double scale) {
    return List.of(
        measure("centre_x_" + unit, scale, Centerline::centreX),
        measure("centre_y_" + unit, scale, Centerline::centreY),
        measure("head_x_" + unit, scale, line -> line.x(0)),
        measure("head_y_" + unit, scale, line -> line.y(0)),
        measure("tail_x_" + unit, scale, line -> line.x(TAIL)),
        measure("tail_y_" + unit, scale, line -> line.y(TAIL)),
        measure("length_" + unit, scale, Centerline::length));
  }

  private static Column measure(String name, double scale, ToDoubleFunction<Centerline> pixels) {
    return new Column(
        name,
        pose ->
            pose.centerline()
                .map(line -> Decimals.format(scale * pixels.applyAsDouble(line), 2))
                .orElse(""));
  }

  private static Column onPlate(
      String name,
      double scale,
      StagePath stage,
      ToDoubleBiFunction<Centerline, StagePath.Offset> pixels) {
    return new Column(
        name,
        pose ->
            pose.centerline()
                .flatMap(
                    line ->
                        stage
                            .at(pose.frame())
                            .map(
                                offset ->
                                    Decimals.format(scale * pixels.applyAsDouble(line, offset), 2)))
                .orElse(""));
  }

  private static String ifResolved(Pose pose, int value) {
    return pose.centerline().isPresent() ? Integer.toString(value) : "";
  }
}
