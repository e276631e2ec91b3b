package org.wormbench.commands.pose.settings;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wormbench.api.InputException;

/** A number of rows and columns of wells. */
public record WellGrid(int rows, int columns) {
  private static final Pattern FORM = Pattern.compile("([1-9][0-9]?) *[xX×*] *([1-9][0-9]?)");

  /** Reads {@code ROWSxCOLUMNS}. */
  public static WellGrid parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new InputException(
          "--wells cannot be '" + text + "'.",
          "Give the rows and the columns, each from 1 to 99, such as 4x6.");
    }
    return new WellGrid(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  @Override
  public String toString() {
    return rows + "x" + columns;
  }
}
