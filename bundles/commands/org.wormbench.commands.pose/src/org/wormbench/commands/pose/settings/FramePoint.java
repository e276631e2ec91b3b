package org.wormbench.commands.pose.settings;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wormbench.api.InputException;
import org.wormbench.runtime.text.Words;

/** A place in one frame, in its pixels. */
public record FramePoint(int frame, double x, double y) {
  private static final String NUMBER = "(-?[0-9]{1,6}(?:\\.[0-9]+)?)";
  private static final Pattern FORM = Pattern.compile("([0-9]{1,9}): *" + NUMBER + ", *" + NUMBER);

  /** Reads {@code FRAME:X,Y}. */
  public static FramePoint parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new InputException(
          "'" + text + "' is not of the form FRAME:X,Y.",
          "Give a frame and a place in it, such as 0:120,85.");
    }
    return new FramePoint(
        Integer.parseInt(parts.group(1)),
        Double.parseDouble(parts.group(2)),
        Double.parseDouble(parts.group(3)));
  }

  @Override
  public String toString() {
    return frame + ":" + Words.number(x) + "," + Words.number(y);
  }
}
