package org.wormbench.features;

/** What a feature needs besides skeletons. */
public enum Need {
  /** Frames close enough in time for a velocity. */
  RATE("Velocities need two frames a second"),
  /** The size of a pixel. */
  SCALE("There is no scale. Give --um-per-px, or --um-per-px 1 for values in pixels"),
  /** Coordinates on the plate. */
  PLACE(
      "There is no place on the plate: the images are crops, or the stage moved and left no log. If the camera was fixed, add --camera fixed"),
  /** The edges of the body in each frame. */
  OUTLINE(
      "No widths were measured. They come from the tracker's contours, or from the recording of a pose result"),
  /** A sure head. */
  HEAD("The head is uncertain, or is not stated. Settle it in the workbench, or add --trust-heads");

  private final String lack;

  Need(String lack) {
    this.lack = lack;
  }

  /** Why a feature is empty without it, with no last full stop. */
  public String lack() {
    return lack;
  }
}
