package org.wormbench.io.images;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.wormbench.io.TextFile;

/**
 * The {@code metadata.txt} that Micro-Manager writes beside separate images.
 *
 * @param seconds when each image was taken, by its file's name
 */
record MicroManagerMetadata(Map<String, Double> seconds, PixelSize pixel) {
  /**
   * Nothing is known from a folder without one. A file that an aborted run left unfinished gives
   * what it has.
   */
  static MicroManagerMetadata in(Path folder) throws IOException {
    Map<String, Double> seconds = new HashMap<>();
    PixelSize pixel = PixelSize.UNKNOWN;
    Path file = folder.resolve("metadata.txt");
    if (!Files.isRegularFile(file)) {
      return new MicroManagerMetadata(seconds, pixel);
    }
    try (JsonParser parser = new ObjectMapper().createParser(TextFile.of(file).open())) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String key = parser.currentName();
        parser.nextToken();
        JsonNode entry = parser.readValueAsTree();
        String name =
            entry
                .path("FileName")
                .asText(key.replaceFirst("^Metadata-", ""))
                .replaceFirst("(?s).*[/\\\\]", "");
        if (entry.has("ElapsedTime-ms")) {
          seconds.put(name, entry.get("ElapsedTime-ms").asDouble(Double.NaN) / 1000);
        }
        double side = entry.path("PixelSizeUm").asDouble(entry.path("PixelSize_um").asDouble(0));
        pixel = pixel.inMicrometres() ? pixel : PixelSize.of(side, side, 1);
      }
    } catch (JacksonException e) {
      return new MicroManagerMetadata(seconds, pixel);
    }
    return new MicroManagerMetadata(seconds, pixel);
  }
}
