package org.wormbench.commands.behavior;

import org.wormbench.behavior.posture.WormEvent;
import org.wormbench.behavior.states.WormState;
import org.wormbench.report.chart.Palette;

/** The colours of states and events, as 0xRRGGBB. */
public final class BehaviorColours {
  private BehaviorColours() {}

  /** A state's colour. */
  public static int of(WormState state) {
    return state == WormState.ROAMING
        ? Palette.ORANGE
        : state == WormState.DWELLING ? Palette.BLUE : Palette.GREY;
  }

  /** An event's colour. A reversal has the colour of the text, {@code ink}. */
  public static int of(WormEvent.Kind kind, int ink) {
    return kind == WormEvent.Kind.OMEGA_TURN
        ? Palette.GREEN
        : kind == WormEvent.Kind.DELTA_TURN ? Palette.PURPLE : ink;
  }
}
