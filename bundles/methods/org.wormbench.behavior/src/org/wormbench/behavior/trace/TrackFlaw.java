package org.wormbench.behavior.trace;

/** A problem in a worm's track that was removed or corrected, or that limits the analysis. */
public enum TrackFlaw {
  /** Samples at exactly zero, which trackers write for a lost worm. */
  ZEROS("Places at exactly 0, 0 were taken as missing", true),
  /** Samples whose times repeat or go backward. */
  DISORDER("Times that repeat or go backward were left out", true),
  /** Jumps of the tracker to another place. */
  JUMPS(
      "The track jumps farther than a worm can move, or the plate was knocked. No speed is measured across a jump, and a short leap away and back is left out",
      true),
  /** Frames whose head was flipped back. */
  FLIPS("Head and tail changed places from one frame to the next, and were put back", true),
  /** The file does not say which end is the head. */
  HEAD_GUESSED(
      "The head is not stated, so it was taken to be the end that leads most of the time", false),
  /** The tracker had little confidence in the head. */
  HEAD_UNSURE(
      "The head is uncertain, so forward and backward may be exchanged. Measures that tell them apart are left empty. Settle the head in the workbench, or add --trust-heads",
      false),
  /** The worm backs up more than it advances. */
  BACKWARD("The worm backs up more than it advances. Check that the head is right", false),
  /** The body crawls and the centroid does not. */
  FOLLOWED(
      "There is no place on the plate: the images are crops, or the stage moved and left no log, or you said so. Speed, direction and states are left out. If the camera was fixed and the worm slips, add --camera fixed",
      false),
  /** Nothing shows whether the camera moved. */
  STAYED(
      "The worm stays at one spot of the image, and the frames are too far apart to tell it from a crop. Speed, direction and states are left out. If the camera was fixed, add --camera fixed",
      false),
  /** The same, where it makes little difference. */
  UNCHECKED(
      "The camera was taken to be fixed, which this track cannot show. If it followed the worm, or the images are crops, add --camera following",
      false),
  /** There are no postures. */
  CENTROIDS("There are only centroids, so there are no body waves, reversals or turns", false),
  /** Postures are too far apart in time. */
  SPARSE(
      "Postures come fewer than twice a second, which is too few for body waves, reversals and turns",
      false),
  /** The wave moves too far between frames to be followed. */
  FAST_WAVE(
      "The frame rate is too low for so fast a body wave, so waves, bends and reversals are left out. Swimming needs 7 frames a second, and any wave 3 frames a cycle",
      false),
  /** Many frames lack a posture. */
  GAPS(
      "Over a tenth of the time has no posture. Trackers lose coils most, so turns may be missed",
      false),
  /** There is too little of the track. */
  SHORT(
      "The track is shorter than --min-track, so it has no states and is in no comparison of groups",
      false);

  private final String sentence;
  private final boolean counted;

  TrackFlaw(String sentence, boolean counted) {
    this.sentence = sentence;
    this.counted = counted;
  }

  /** What to tell the user, without the last full stop. */
  public String sentence() {
    return sentence;
  }

  /** Whether it matters how often it occurs. */
  public boolean isCounted() {
    return counted;
  }
}
