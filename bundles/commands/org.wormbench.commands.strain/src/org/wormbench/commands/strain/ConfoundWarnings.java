package org.wormbench.commands.strain;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.wormbench.runtime.text.Words;
import org.wormbench.strain.check.ConfoundTest;
import org.wormbench.strain.maps.PreparedRecording;

/** Warns when date or frame rate, and not behaviour, separates the strains. */
final class ConfoundWarnings {
  private ConfoundWarnings() {}

  static List<String> warnings(
      IndexTable table, List<PreparedRecording> preparedAll, int[] labels) {
    List<String> warnings = new ArrayList<>();
    // Rates within a fiftieth of each other count as one.
    double[] rates =
        preparedAll.stream()
            .mapToDouble(own -> Math.rint(50 * Math.log(own.framesPerSecond())))
            .toArray();
    ConfoundTest rate =
        ConfoundTest.of(labels, (one, other) -> Math.abs(rates[one] - rates[other]));
    if (rate.isTelling()) {
      warnings.add(
          account("The frame rate", rate, labels.length)
              + " Check with --rate, at or under the lowest.");
    }
    List<String> dates = table.rows().stream().map(IndexTable.Listed::date).toList();
    if (!dates.contains("")) {
      double[] days = dates.stream().mapToDouble(ConfoundWarnings::day).toArray();
      boolean ordered = Double.isFinite(StatUtils.sum(days));
      ConfoundTest date =
          ConfoundTest.of(
              labels,
              (one, other) ->
                  ordered
                      ? Math.abs(days[one] - days[other])
                      : dates.get(one).equals(dates.get(other)) ? 0 : 1);
      if (date.isTelling()) {
        warnings.add(
            account("The date", date, labels.length)
                + " Check with 'strain evaluate --by date', and record strains side by side.");
      }
    }
    return warnings;
  }

  /**
   * NaN for a date that is not written as 2024-03-31, since its day and month may be either way
   * round.
   */
  private static double day(String date) {
    try {
      return LocalDate.parse(date).toEpochDay();
    } catch (DateTimeParseException e) {
      return Double.NaN;
    }
  }

  private static String account(String what, ConfoundTest confound, int count) {
    return Words.format(
        "%s alone predicts the strain of %.0f of %d recordings (p = %.3f), so a classifier may learn that and not behaviour.",
        what, confound.right(), count, confound.p());
  }
}
