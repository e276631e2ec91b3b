package org.wormbench.report.chart;

import java.util.List;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * The colours of every figure and view, as 0xRRGGBB. They are Okabe and Ito's, which colour-blind
 * eyes tell apart.
 */
public final class Palette {
  /** For roaming, and for coils. */
  public static final int ORANGE = 0xe69f00;

  /** For dwelling. */
  public static final int BLUE = 0x0072b2;

  /** For a centerline. */
  public static final int SKY = 0x56b4e9;

  /** For a head. */
  public static final int VERMILION = 0xd55e00;

  /** For omega turns. */
  public static final int GREEN = 0x009e73;

  /** For delta turns. */
  public static final int PURPLE = 0xcc79a7;

  /** For text and axes. */
  public static final int INK = 0x1c2026;

  /** For what is not known. */
  public static final int GREY = 0x8a919b;

  /** A kymograph's colours are full at this curvature, in radians a body length. */
  public static final int FULL_CURVATURE = 15;

  private static final int CLOCKWISE = 0xb2182b;
  private static final int ANTICLOCKWISE = 0x2166ac;
  private static final int STRAIGHT = 0xf7f7f7;

  private static final List<Integer> WORMS = List.of(SKY, ORANGE, GREEN, PURPLE, 0xf0e442, BLUE);

  private static final List<Integer> GROUPS = List.of(BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY);

  private Palette() {}

  /** A worm's colour, by its id. The first worm has that of any centerline. */
  public static int ofWorm(String id) {
    return WORMS.get(
        Math.floorMod(
            id.matches("[0-9]{1,9}") ? Integer.parseInt(id) - 1 : id.hashCode(), WORMS.size()));
  }

  /** The colour of a group, by its index. */
  public static int ofGroup(int index) {
    return GROUPS.get(index % GROUPS.size());
  }

  /** The colour of a class of objects. */
  public static int ofClass(String label) {
    String stem = ObjectBox.stem(label);
    return ObjectBox.WORM.equals(stem)
        ? VERMILION
        : ObjectBox.EGG.equals(stem)
            ? SKY
            : List.of(GREEN, PURPLE, ORANGE, BLUE).get(Math.floorMod(stem.hashCode(), 4));
  }

  /** From blue at -1, through white, to red at 1. */
  public static int bend(double value) {
    return mixed(value > 0 ? CLOCKWISE : ANTICLOCKWISE, Math.min(1, Math.abs(value)));
  }

  /** From white at 0 to a deep blue at 1. */
  public static int heat(double share) {
    return mixed(0x08306b, share);
  }

  private static int mixed(int full, double share) {
    int colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      colour |=
          (int) ((1 - share) * (STRAIGHT >> shift & 0xff) + share * (full >> shift & 0xff))
              << shift;
    }
    return colour;
  }
}
