package org.wormbench.io;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.runtime.text.Decimals;

/**
 * What was done to some worms, and where and when. Each part is a user's text, and is empty if it
 * is not known.
 */
public record Condition(String group, String plate, String day, String dose) {
  /** Nothing is known. */
  public static final Condition NONE = new Condition("", "", "", "");

  private static final Pattern DOSE =
      Pattern.compile("(.*_)?(dose|concentration|conc)(_(?!unit).*)?");

  /** Only a group. */
  public static Condition of(String group) {
    return new Condition(group, "", "", "");
  }

  /** Reads that of each row of a table, by the names in its header. */
  public static Function<Table.Row, Condition> columns(Table table, List<String> names) {
    int group = Table.column(names, ColumnNames.GROUP);
    int plate = Table.column(names, ColumnNames.PLATE);
    int day = Table.column(names, ColumnNames.DAY);
    int dose =
        names.stream().filter(DOSE.asMatchPredicate()).findFirst().map(names::indexOf).orElse(-1);
    return row ->
        new Condition(
            row.text(group),
            row.text(plate),
            row.text(day),
            dose >= 0 && Table.isNumber(row.cell(dose))
                ? Decimals.significant(table.number(row, dose), 12)
                : row.text(dose));
  }

  /** Whether a column of a table is a part of a condition. */
  public static boolean isColumn(String name) {
    return Stream.of(ColumnNames.GROUP, ColumnNames.PLATE, ColumnNames.DAY)
            .anyMatch(names -> names.contains(name))
        || DOSE.matcher(name).matches();
  }

  /** This one, with what it lacks taken from another. */
  public Condition or(Condition other) {
    return merged(other, (first, second) -> first.isEmpty() ? second : first);
  }

  /** The parts that it has in common with another. */
  public Condition common(Condition other) {
    return merged(other, (first, second) -> first.equals(second) ? first : "");
  }

  private Condition merged(Condition other, BinaryOperator<String> part) {
    return new Condition(
        part.apply(group, other.group),
        part.apply(plate, other.plate),
        part.apply(day, other.day),
        part.apply(dose, other.dose));
  }

  @Override
  public String toString() {
    return Stream.of(group, dose, plate, day)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }
}
