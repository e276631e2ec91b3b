package org.wormbench.io.tracks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.wormbench.runtime.text.SpreadsheetText;

/** Writes tracks as the table that {@link TrackTable} reads, in places on the plate. */
public final class TrackTableWriter {
  private TrackTableWriter() {}

  /** Writes a row for each point. A time without points has one row, with none. */
  public static void write(Tracks tracks, double resolutionPx, Path file) throws IOException {
    TrackHeader header = tracks.header();
    String unit = header.isCalibrated() ? "mm" : "px";
    try (CSVPrinter table = new CSVPrinter(Files.newBufferedWriter(file), CSVFormat.RFC4180)) {
      table.printRecord(
          "worm", "frame", "time_s", "point", "x_" + unit, "y_" + unit, "head", "ventral");
      for (String worm : tracks.worms()) {
        String id = SpreadsheetText.escape(worm);
        tracks.forEach(
            worm,
            sample -> {
              TrackSample placed = header.onPlate(sample, resolutionPx);
              String frame = cell(sample.detail(SampleField.FRAME));
              String time = cell(sample.seconds());
              boolean empty = placed.x().length == 0;
              for (int i = 0; i < Math.max(1, placed.x().length); i++) {
                table.printRecord(
                    id,
                    frame,
                    time,
                    empty ? "" : Integer.toString(i),
                    empty ? "" : cell(placed.x()[i]),
                    empty ? "" : cell(placed.y()[i]),
                    sample.orientation().headCode(),
                    sample.orientation().ventralCode());
              }
            });
      }
    }
  }

  private static String cell(double value) {
    return Double.isFinite(value) ? Json.number(value) : "";
  }
}
