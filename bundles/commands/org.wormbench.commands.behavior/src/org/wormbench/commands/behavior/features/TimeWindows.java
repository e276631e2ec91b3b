package org.wormbench.commands.behavior.features;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.wormbench.api.InputException;
import org.wormbench.runtime.text.Decimals;

/** Stretches of a recording's time, as Tierpsy writes them: {@code 0:10,10:end}. */
public record TimeWindows(List<Window> windows) {
  /** All of a recording. */
  static final Window WHOLE = new Window(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private static final Pattern FORM =
      Pattern.compile(" *([0-9]{1,9}(?:\\.[0-9]+)?) *: *([0-9]{1,9}(?:\\.[0-9]+)?|end) *");
  private static final int MOST = 1000;

  /** From one time in seconds up to, but without, another. */
  public record Window(double from, double to) {
    /** Its ends, with a word or a number for the end of the recording. */
    String ends(String between, String end) {
      return Decimals.significant(from, 12)
          + between
          + (Double.isInfinite(to) ? end : Decimals.significant(to, 12));
    }
  }

  /** Reads them. */
  public static TimeWindows parse(String text) {
    List<Window> windows = new ArrayList<>();
    for (String part : text.split(",", -1)) {
      Matcher ends = FORM.matcher(part);
      Window window =
          ends.matches()
              ? new Window(
                  Double.parseDouble(ends.group(1)),
                  "end".equals(ends.group(2))
                      ? Double.POSITIVE_INFINITY
                      : Double.parseDouble(ends.group(2)))
              : new Window(0, 0);
      if (window.to() <= window.from() || windows.size() == MOST) {
        throw new InputException(
            "--windows cannot have '" + part + "'.",
            "Give up to 1,000, each with its start and a later end in seconds, such as 0:60,60:end.");
      }
      windows.add(window);
    }
    return new TimeWindows(windows);
  }

  @Override
  public String toString() {
    return windows.stream().map(window -> window.ends(":", "end")).collect(Collectors.joining(","));
  }
}
