package org.wormbench.api.measure;

import java.util.List;

/** What an analysis has been given besides tracks. Only Wormbench implements this. */
public interface MeasureContext {
  /** That of places and speeds: "mm", "px" or "body_lengths". */
  String lengthUnit();

  /** Whether any worm had a stimulus. */
  boolean hasStimuli();

  /** The names of the regions, as the user wrote them. */
  List<String> regions();

  /** The names of the Tierpsy features that were asked for. */
  List<String> features();
}
