package org.wormbench.behavior.assay;

import java.awt.geom.RectangularShape;

/**
 * A circle or a rectangle on the plate, in the unit of a worm's places. Several may share a name.
 *
 * @param role {@link #TEST} or {@link #CONTROL} in a chemotaxis assay; else empty
 */
public record Region(String name, String role, RectangularShape shape) {
  /** The role of the side with the odour. */
  public static final String TEST = "test";

  /** That of the side without it. */
  public static final String CONTROL = "control";
}
