package org.wormbench.report;

import java.util.List;
import org.wormbench.runtime.text.Decimals;

/**
 * A small table in a report. One without rows is left out.
 *
 * @param corner the head of the column of the rows' names
 */
public record HtmlTable(
    String title, String about, String corner, List<String> heads, List<Row> rows) {
  private static final int DIGITS = 3;

  /** One of its rows. */
  public record Row(String name, List<String> cells) {}

  /** A number as a cell shows it. */
  public static String number(double value) {
    return Double.isFinite(value) ? Decimals.significant(value, DIGITS) : "–";
  }
}
