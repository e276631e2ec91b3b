package org.wormbench.io;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the numbers of one table, which must all have the same decimal mark. */
final class NumberStyle {
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "-");
  private static final Pattern NUMBER =
      Pattern.compile("[-+\u2212]?[0-9.,]*[0-9][.,]?([eE][-+\u2212]?[0-9]+)?");

  /** Digits in threes, and perhaps decimals after another mark. */
  private static final Pattern GROUPED =
      Pattern.compile(
          "[-+]?[1-9][0-9]{0,2}([., '\u202f])[0-9]{3}(?:\\1[0-9]{3})*(?:(?!\\1)([.,])[0-9]+)?");

  private final boolean commaDelimited;

  /** The decimal mark so far; 0 before the first. */
  private char mark;

  NumberStyle(boolean commaDelimited) {
    this.commaDelimited = commaDelimited;
  }

  static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  /** Throws a {@link NumberFormatException} whose message continues a sentence about the cell. */
  double parse(String cell) {
    String text = cell.replace('\u2212', '-');
    if (MISSING.contains(text.toLowerCase(Locale.ROOT))) {
      return Double.NaN;
    }
    Matcher grouped = GROUPED.matcher(text);
    if (grouped.matches()) {
      char between = grouped.group(1).charAt(0);
      boolean once =
          text.indexOf(between) == text.lastIndexOf(between)
              && grouped.group(2) == null
              && ".,".indexOf(between) >= 0;
      if (!once) {
        text = text.replace(grouped.group(1), "");
      } else if (between == ',' && commaDelimited && mark != ',') {
        throw new NumberFormatException("is ambiguous: its comma may mark decimals or thousands");
      }
    }
    if (!isNumber(text) || text.chars().filter(each -> each == '.' || each == ',').count() > 1) {
      throw new NumberFormatException("is not a number");
    }
    noteMark(text.indexOf(',') >= 0 ? ',' : text.indexOf('.') >= 0 ? '.' : mark);
    double value = Double.parseDouble(text.replace(',', '.'));
    if (Double.isInfinite(value)) {
      throw new NumberFormatException("is too large");
    }
    return value;
  }

  private void noteMark(char own) {
    if (mark != 0 && own != mark) {
      throw new NumberFormatException(
          "is ambiguous: earlier numbers have '" + mark + "' as their decimal mark");
    }
    mark = own;
  }
}
