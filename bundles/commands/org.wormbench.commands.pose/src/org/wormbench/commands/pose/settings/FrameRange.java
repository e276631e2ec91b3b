package org.wormbench.commands.pose.settings;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wormbench.api.InputException;

/** The frames from one to another, both included and counted from 0. */
public record FrameRange(int first, int last) {
  /** Reads {@code FIRST-LAST}. */
  public static FrameRange parse(String text) {
    Matcher parts = Pattern.compile("([0-9]{1,9}) *[-–] *([0-9]{1,9})").matcher(text.strip());
    if (!parts.matches() || Integer.parseInt(parts.group(1)) > Integer.parseInt(parts.group(2))) {
      throw new InputException(
          "--frames cannot be '" + text + "'.",
          "Give the first and the last, counted from 0, such as 100-499.");
    }
    return new FrameRange(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  /** The frames between two, whichever is first. */
  public static FrameRange between(int one, int other) {
    return new FrameRange(Math.min(one, other), Math.max(one, other));
  }

  @Override
  public String toString() {
    return first + "-" + last;
  }
}
