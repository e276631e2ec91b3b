package org.wormbench.io.tracks.wcon;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import org.wormbench.io.tracks.Json;

/** One key of a record, read one time after another. */
final class RecordColumn implements Closeable {
  private static final int MAX_POINTS = 100_000;

  private final String key;
  private final JsonSpan span;
  private final boolean constant;
  private JsonParser parser;
  private double[] buffer = new double[64];

  /**
   * Opens a key of a record with so many times.
   *
   * @param points whether a time has a list of values, so that a flat list may be a single time's
   */
  RecordColumn(String key, JsonSpan span, int times, boolean points) throws IOException {
    this.key = key;
    this.span = span;
    constant = span.count() < 0 || points && times == 1 && !span.nested();
    if (constant ? points && times > 1 : span.count() != times) {
      throw new WconRuleException(
          String.format(
              Locale.ROOT,
              "'%s' needs an entry for each of the %,d times, and has %,d",
              key,
              times,
              Math.abs(span.count())));
    }
    parser = span.open();
  }

  private JsonParser advance() throws IOException {
    if (constant) {
      parser.close();
      parser = span.open();
    } else {
      parser.nextToken();
    }
    return parser;
  }

  JsonNode node() throws IOException {
    return Json.MAPPER.readTree(advance());
  }

  /** NaN for null. */
  double number() throws IOException {
    advance();
    return current();
  }

  private double current() throws IOException {
    JsonToken token = parser.currentToken();
    try {
      double value =
          token.isNumeric()
              ? parser.getDoubleValue()
              : token == JsonToken.VALUE_NULL
                  ? Double.NaN
                  : new BigDecimal(parser.getText().strip()).doubleValue();
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      throw new WconRuleException(
          "'" + key + "' must hold numbers or null, and has " + Json.quoted(parser.getText()));
    }
  }

  /** A time's list of numbers, each converted. A lone number is a list of one. */
  double[] numbers(double factor, double origin) throws IOException {
    if (!advance().isExpectedStartArrayToken()) {
      return new double[] {FileUnits.convert(current(), factor, origin)};
    }
    int count = 0;
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      if (count == MAX_POINTS) {
        throw new WconRuleException(
            "'" + key + "' has more than the limit of 100,000 points at one time");
      }
      buffer = count < buffer.length ? buffer : Arrays.copyOf(buffer, 2 * count);
      buffer[count++] = FileUnits.convert(current(), factor, origin);
    }
    return Arrays.copyOf(buffer, count);
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
