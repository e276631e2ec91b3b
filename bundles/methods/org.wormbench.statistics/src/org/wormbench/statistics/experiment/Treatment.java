package org.wormbench.statistics.experiment;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A group at a dose.
 *
 * @param dose as the user wrote it; empty if there is none
 */
public record Treatment(String group, String dose) {
  private static final Pattern AMOUNT = Pattern.compile("([0-9]*[.,]?[0-9]+) ?(\\D*)");

  /** Its name in a figure or a table. */
  public String label() {
    return dose.isEmpty() ? group : group + ", " + dose;
  }

  /** The dose's number; NaN if it has none. */
  public double amount() {
    Matcher parts = AMOUNT.matcher(dose);
    return parts.matches() ? Double.parseDouble(parts.group(1).replace(',', '.')) : Double.NaN;
  }

  /** What follows that number, such as "mM". */
  String doseUnit() {
    return AMOUNT.matcher(dose).replaceFirst("$2");
  }
}
