package org.wormbench.io.tracks;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.wormbench.api.recording.VentralSide;

/**
 * Serialises samples to a temporary file. Fields shared by a record are written only when they
 * change.
 */
final class SampleBytes {
  private SampleBytes() {}

  static byte[] of(TrackSample sample, String sharedBefore) {
    List<byte[]> texts =
        Stream.concat(
                sample.extras().each().entrySet().stream()
                    .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue())),
                Stream.of(sample.extras().shared()).filter(shared -> !shared.equals(sharedBefore)))
            .map(text -> text.getBytes(StandardCharsets.UTF_8))
            .toList();
    int numbers = 1 + 2 * sample.x().length + sample.details().length;
    ByteBuffer bytes =
        ByteBuffer.allocate(
            2
                + 2 * Integer.BYTES
                + numbers * Double.BYTES
                + texts.stream().mapToInt(text -> Integer.BYTES + text.length).sum());
    bytes
        .put((byte) sample.orientation().head().ordinal())
        .put((byte) sample.orientation().ventral().ordinal())
        .putInt(sample.x().length)
        .putInt(texts.size());
    bytes
        .asDoubleBuffer()
        .put(sample.seconds())
        .put(sample.x())
        .put(sample.y())
        .put(sample.details());
    bytes.position(bytes.position() + numbers * Double.BYTES);
    texts.forEach(text -> bytes.putInt(text.length).put(text));
    return bytes.array();
  }

  /** The next sample; nothing at the end. */
  static Optional<TrackSample> read(DataInputStream in, String sharedBefore) throws IOException {
    int head = in.read();
    if (head < 0) {
      return Optional.empty();
    }
    LineOrientation orientation =
        new LineOrientation(
            LineOrientation.Head.values()[head], VentralSide.values()[in.readByte()]);
    double[] x = new double[in.readInt()];
    double[] y = new double[x.length];
    double[] details = SampleField.unknown();
    int texts = in.readInt();
    double seconds = in.readDouble();
    ByteBuffer.wrap(in.readNBytes(Double.BYTES * (2 * x.length + details.length)))
        .asDoubleBuffer()
        .get(x)
        .get(y)
        .get(details);
    SortedMap<String, String> each = new TreeMap<>();
    for (int i = 0; i < texts / 2; i++) {
      each.put(text(in), text(in));
    }
    return Optional.of(
        new TrackSample(
            seconds,
            x,
            y,
            orientation,
            details,
            new WconExtras(each, texts % 2 == 0 ? sharedBefore : text(in))));
  }

  private static String text(DataInputStream in) throws IOException {
    return new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
  }
}
