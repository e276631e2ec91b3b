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
import org.wormbench.io.tracks.Detail;
import org.wormbench.io.tracks.Extras;
import org.wormbench.io.tracks.Header;
import org.wormbench.io.tracks.Json;
import org.wormbench.io.tracks.Sample;
import org.wormbench.io.tracks.Scratch;
import org.wormbench.io.tracks.Tracks;

/** Writes strict WCON, in seconds and in millimetres on the plate. */
public final class WconWriter {
  private final Header header;
  private final double resolutionPx;
  private final Writer out;
  private final Scratch scratch;
  private Optional<RecordWriter> record = Optional.empty();
  private String separator = "\n";

  private WconWriter(Header header, double resolutionPx, Writer out, Scratch scratch) {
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
    Header header = tracks.header();
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
    String top = Envelope.seal(header).toString();
    out.write(top.substring(0, top.length() - 1) + ",\"data\":[");
    try (Scratch scratch = new Scratch()) {
      WconWriter writer = new WconWriter(header, resolutionPx, out, scratch);
      for (String worm : tracks.worms()) {
        tracks.forEach(worm, sample -> writer.add(worm, sample));
        writer.endRecord();
      }
    }
    out.write("\n]}\n");
    out.flush();
  }

  private void add(String worm, Sample sample) throws IOException {
    Map<String, String> values = values(sample);
    if (record.isEmpty() || !record.get().add(sample.extras().shared(), values)) {
      endRecord();
      record = Optional.of(new RecordWriter(worm, sample.extras().shared(), values, scratch));
    }
  }

  private Map<String, String> values(Sample sample) {
    Sample placed = header.onPlate(sample, resolutionPx);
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
                    Json.OURS + Extras.WITHIN + detail.key(), Json.number(sample.detail(detail))));
    if (header.hasStage()) {
      boolean moving = Double.isNaN(sample.detail(Detail.STAGE_X_PX));
      values.put(Envelope.IMAGE_X, moving ? Json.numbers(sample.x()) : "null");
      values.put(Envelope.IMAGE_Y, moving ? Json.numbers(sample.y()) : "null");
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
