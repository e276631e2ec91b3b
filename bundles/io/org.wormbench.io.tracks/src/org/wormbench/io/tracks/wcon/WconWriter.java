package org.wormbench.io.tracks.wcon;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.wormbench.io.tracks.Json;
import org.wormbench.io.tracks.SampleField;
import org.wormbench.io.tracks.TempFolder;
import org.wormbench.io.tracks.TrackHeader;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.io.tracks.Tracks;
import org.wormbench.io.tracks.WconExtras;

/** Writes strict WCON, in seconds and in millimetres on the plate. */
public final class WconWriter {
  private final TrackHeader header;
  private final double resolutionPx;
  private final Writer out;
  private final TempFolder scratch;
  private Optional<RecordWriter> record = Optional.empty();
  private String separator = "\n";

  private WconWriter(TrackHeader header, double resolutionPx, Writer out, TempFolder scratch) {
    this.header = header;
    this.resolutionPx = resolutionPx;
    this.out = out;
    this.scratch = scratch;
  }

  /**
   * Writes a document, and leaves the stream open.
   *
   * @param resolutionPx what places that come from pixels are rounded to
   */
  public static void write(Tracks tracks, double resolutionPx, OutputStream stream)
      throws IOException {
    TrackHeader header = tracks.header();
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
    String top = WormbenchBlock.seal(header).toString();
    out.write(top.substring(0, top.length() - 1) + ",\"data\":[");
    try (TempFolder scratch = new TempFolder()) {
      WconWriter writer = new WconWriter(header, resolutionPx, out, scratch);
      for (String worm : tracks.worms()) {
        tracks.forEach(worm, sample -> writer.add(worm, sample));
        writer.endRecord();
      }
    }
    out.write("\n]}\n");
    out.flush();
  }

  private void add(String worm, TrackSample sample) throws IOException {
    Map<String, String> values = values(sample);
    if (record.isEmpty() || !record.get().add(sample.extras().shared(), values)) {
      endRecord();
      record = Optional.of(new RecordWriter(worm, sample.extras().shared(), values, scratch));
    }
  }

  private Map<String, String> values(TrackSample sample) {
    TrackSample placed = header.onPlate(sample, resolutionPx);
    Map<String, String> values = new LinkedHashMap<>();
    values.put("head", Json.quoted(sample.orientation().headCode()));
    values.put("ventral", Json.quoted(sample.orientation().ventralCode()));
    values.put("t", Json.number(sample.seconds()));
    values.put("x", Json.numbers(placed.x()));
    values.put("y", Json.numbers(placed.y()));
    values.putAll(sample.extras().each());
    header
        .details()
        .forEach(
            detail ->
                values.put(
                    Json.OURS + WconExtras.WITHIN + detail.key(),
                    Json.number(sample.detail(detail))));
    if (header.hasStage()) {
      boolean moving = Double.isNaN(sample.detail(SampleField.STAGE_X_PX));
      values.put(WormbenchBlock.IMAGE_X, moving ? Json.numbers(sample.x()) : "null");
      values.put(WormbenchBlock.IMAGE_Y, moving ? Json.numbers(sample.y()) : "null");
    }
    return values;
  }

  private void endRecord() throws IOException {
    if (record.isPresent()) {
      out.write(separator);
      record.get().write(out);
      separator = ",\n";
      record = Optional.empty();
    }
  }
}
