package org.wormbench.io.tracks;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.wormbench.api.recording.VentralSide;

/**
 * Where a line's head and belly are, as WCON says it.
 *
 * @param ventral reckoned from the first point, whichever end that is
 */
public record LineOrientation(Head head, VentralSide ventral) {
  /** Which end is the head. */
  public enum Head {
    /** The first point. */
    FIRST,
    /** The last point. */
    LAST,
    /** Unknown. */
    UNKNOWN
  }

  private static final List<String> HEADS = List.of("L", "R", "?");
  private static final List<String> SIDES = List.of("CW", "CCW", "?");

  private static final Map<String, String> SPELLINGS =
      Map.of(
          "LEFT",
          "L",
          "RIGHT",
          "R",
          "CLOCKWISE",
          "CW",
          "ANTICLOCKWISE",
          "CCW",
          "COUNTERCLOCKWISE",
          "CCW",
          "UNKNOWN",
          "?",
          "",
          "?");

  /** Reads WCON's codes, or the words that they stand for; empty if one is neither. */
  public static Optional<LineOrientation> parse(String head, String ventral) {
    int end = HEADS.indexOf(code(head));
    int side = SIDES.indexOf(code(ventral));
    return end < 0 || side < 0
        ? Optional.empty()
        : Optional.of(new LineOrientation(Head.values()[end], VentralSide.values()[side]));
  }

  private static String code(String text) {
    String word = text.strip().toUpperCase(Locale.ROOT);
    return SPELLINGS.getOrDefault(word, word);
  }

  /** L, R or ?. */
  public String headCode() {
    return HEADS.get(head.ordinal());
  }

  /** CW, CCW or ?. */
  public String ventralCode() {
    return SIDES.get(ventral.ordinal());
  }
}
