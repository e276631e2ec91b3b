package org.wormbench.workflow.pose;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wormbench.api.InputException;
import org.wormbench.workflow.Words;

/** In this frame, the head is the end nearer to this place in the frame's pixels. */
public record HeadAt(int frame, double x, double y) {
  private static final String NUMBER = "(-?[0-9]{1,6}(?:\\.[0-9]+)?)";
  private static final Pattern FORM = Pattern.compile("([0-9]{1,9}): *" + NUMBER + ", *" + NUMBER);

  /** Reads {@code FRAME:X,Y}. */
  public static HeadAt parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new InputException(
          "--head-at cannot be '" + text + "'.",
          "Give a frame and a place in it, such as 0:120,85.");
    }
    return new HeadAt(
        Integer.parseInt(parts.group(1)),
        Double.parseDouble(parts.group(2)),
        Double.parseDouble(parts.group(3)));
  }

  @Override
  public String toString() {
    return frame + ":" + Words.number(x) + "," + Words.number(y);
  }
}
