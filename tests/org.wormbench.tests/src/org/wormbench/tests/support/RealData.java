package org.wormbench.tests.support;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wormbench.api.recording.Frame;
import org.wormbench.io.OpenInput;

/** Finds the public recordings, which are not part of the project. */
public final class RealData {
  private RealData() {}

  /** A file or folder of the data. Without it, the test is skipped. */
  public static Path get(String name) {
    String given = System.getenv("WORMBENCH_TEST_DATA");
    Path path = Product.ROOT.resolve(given == null ? "../shared/data" : given).resolve(name);
    assumeTrue(
        Files.exists(path),
        name + " was not found. Set WORMBENCH_TEST_DATA to the folder that holds it.");
    return path;
  }

  /** Every frame of a recording. */
  public static List<Frame> frames(Path path) {
    try (OpenInput input = OpenInput.open(path)) {
      return Clip.of(input.recording()).frames();
    }
  }

  /** The rows of a two-dimensional NumPy file of little-endian floats. */
  public static double[][] npy(Path file) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    String header = new String(bytes.array(), 10, bytes.getShort(8), StandardCharsets.US_ASCII);
    Matcher fields =
        Pattern.compile("<f([48])', 'fortran_order': (\\w+), 'shape': \\((\\d+), (\\d+)")
            .matcher(header);
    assertTrue(fields.find(), header);
    double[][] rows =
        new double[Integer.parseInt(fields.group(3))][Integer.parseInt(fields.group(4))];
    boolean byColumn = "True".equals(fields.group(2));
    bytes.position(10 + header.length());
    for (int i = 0; i < rows.length * rows[0].length; i++) {
      double value = "4".equals(fields.group(1)) ? bytes.getFloat() : bytes.getDouble();
      rows[byColumn ? i % rows.length : i / rows[0].length][
              byColumn ? i / rows.length : i % rows[0].length] =
          value;
    }
    return rows;
  }
}
