package org.wormbench.network;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;

/** A file in the safetensors format: a length, a JSON header, and arrays of 32-bit floats. */
final class Safetensors {
  static final ObjectMapper JSON = new ObjectMapper();

  private static final String METADATA = "__metadata__";
  private static final String CHECKSUM = "crc32";
  private static final int MAX_HEADER_BYTES = 16 << 20;

  /** An array, as a part of a longer one. */
  record Slice(String name, List<Integer> shape, float[] values, int offset, int size) {}

  private final JsonNode header;
  private final ByteBuffer data;

  private Safetensors(JsonNode header, ByteBuffer data) {
    this.header = header;
    this.data = data;
  }

  /** Reads the layout of a file; empty if it is not in this format. */
  static Optional<Safetensors> parse(ByteBuffer file) throws IOException {
    file.order(ByteOrder.LITTLE_ENDIAN);
    if (file.limit() <= Long.BYTES
        || file.get(Long.BYTES) != '{'
        || file.getLong(0) < 2
        || file.getLong(0) > MAX_HEADER_BYTES) {
      return Optional.empty();
    }
    byte[] header = new byte[(int) file.getLong()];
    if (header.length > file.remaining()) {
      throw new IOException("it is cut short");
    }
    file.get(header);
    return Optional.of(new Safetensors(JSON.readTree(header), file.slice()));
  }

  /** An entry of the metadata; empty if there is none. */
  String text(String key) {
    return header.path(METADATA).path(key).asText();
  }

  int floatCount() {
    return data.limit() / Float.BYTES;
  }

  void verify() throws IOException {
    if (!checksum(data).equals(text(CHECKSUM))) {
      throw new IOException("it is cut short, or its numbers have changed");
    }
  }

  private static String checksum(ByteBuffer data) {
    CRC32 sum = new CRC32();
    sum.update(data.duplicate().rewind());
    return Long.toHexString(sum.getValue());
  }

  void readInto(Slice slice) throws IOException {
    JsonNode entry = header.path(slice.name());
    long start = entry.path("data_offsets").path(0).asLong(-1);
    long bytes = (long) slice.size() * Float.BYTES;
    if (!"F32".equals(entry.path("dtype").asText())
        || !JSON.valueToTree(slice.shape()).equals(entry.path("shape"))
        || start < 0
        || start > data.limit() - bytes) {
      throw new IOException("its array " + slice.name() + " does not fit its graph");
    }
    data.slice((int) start, (int) bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asFloatBuffer()
        .get(slice.values(), slice.offset(), slice.size());
  }

  static void write(Map<String, String> metadata, List<Slice> slices, Path file)
      throws IOException {
    ByteBuffer data =
        ByteBuffer.allocate(Float.BYTES * slices.stream().mapToInt(Slice::size).sum())
            .order(ByteOrder.LITTLE_ENDIAN);
    FloatBuffer floats = data.asFloatBuffer();
    ObjectNode header = JSON.createObjectNode();
    ObjectNode texts = header.putObject(METADATA);
    new TreeMap<>(metadata).forEach(texts::put);
    for (Slice slice : slices) {
      ObjectNode entry = header.putObject(slice.name()).put("dtype", "F32");
      entry.set("shape", JSON.valueToTree(slice.shape()));
      entry
          .putArray("data_offsets")
          .add(Float.BYTES * floats.position())
          .add(Float.BYTES * (floats.position() + slice.size()));
      floats.put(slice.values(), slice.offset(), slice.size());
    }
    texts.put(CHECKSUM, checksum(data));
    byte[] json = JSON.writeValueAsBytes(header);
    // Spaces after the header align the numbers, for readers that map the file.
    byte[] padded = Arrays.copyOf(json, (json.length + 7) / 8 * 8);
    Arrays.fill(padded, json.length, padded.length, (byte) ' ');
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(
          ByteBuffer.allocate(Long.BYTES)
              .order(ByteOrder.LITTLE_ENDIAN)
              .putLong(padded.length)
              .array());
      out.write(padded);
      out.write(data.array());
    }
  }
}
