package org.wormbench.project;

import java.awt.geom.Ellipse2D;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wormbench.api.InputException;
import org.wormbench.runtime.text.Words;

/**
 * A circle that a user has drawn on a recording, in its pixels.
 *
 * @param name that of a region; empty for the other kinds
 */
public record DrawnCircle(Kind kind, String name, double x, double y, double radius) {
  /** The flag of an entry's circles. */
  public static final String FLAG = "--drawn";

  private static final String NUMBER = "(-?[0-9]{1,6}(?:\\.[0-9]+)?)";
  private static final Pattern FORM =
      Pattern.compile("(arena|well|region):(.*):" + NUMBER + "," + NUMBER + "," + NUMBER);

  /** What it marks. */
  public enum Kind {
    /** Worms are looked for only within it. */
    ARENA,
    /** The same, for one well of several. */
    WELL,
    /** The time that worms spend in it is measured. */
    REGION
  }

  /** Reads {@code KIND:NAME:X,Y,RADIUS}. */
  public static DrawnCircle parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new InputException(
          "'" + text + "' is not of the form KIND:NAME:X,Y,RADIUS.", "Draw it again on the video.");
    }
    return new DrawnCircle(
        Kind.valueOf(parts.group(1).toUpperCase(Locale.ROOT)),
        parts.group(2),
        Double.parseDouble(parts.group(3)),
        Double.parseDouble(parts.group(4)),
        Double.parseDouble(parts.group(5)));
  }

  /** Its outline, with a pixel's centre at whole numbers. */
  public Ellipse2D shape() {
    return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
  }

  @Override
  public String toString() {
    return kind.name().toLowerCase(Locale.ROOT)
        + ":"
        + name
        + ":"
        + Words.number(x)
        + ","
        + Words.number(y)
        + ","
        + Words.number(radius);
  }

  /**
   * The part that a region plays in the chemotaxis index: the first word of its name, if that is
   * test or control.
   */
  String role() {
    String first = name.toLowerCase(Locale.ROOT).split(" ", 2)[0];
    return Set.of("test", "control").contains(first) ? first : "";
  }
}
