package org.wormbench.runtime.text;

import java.util.regex.Pattern;

/** Keeps a user's text from being run as a spreadsheet's formula. */
public final class SpreadsheetText {
  /** The characters with which a spreadsheet's formula may begin. */
  private static final Pattern FORMULA = Pattern.compile("(?s)'* *[=+\\-@\t\r\n].*");

  private SpreadsheetText() {}

  /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
  public static String escape(String text) {
    return FORMULA.matcher(text).matches() ? "'" + text : text;
  }

  /** Takes away the apostrophe that {@link #escape} adds. */
  public static String unescape(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
  }
}
