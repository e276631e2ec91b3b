package org.wormbench.segmentation.audit;

/** The faults that an audit can report. The names, in lower case, are stored in results. */
public enum AuditFault {
  /** Something looks or moves like a worm, and has no centerline. */
  MISSED_WORMS(
      true,
      "Something that looks like a worm is not followed",
      "If it is a worm, mark it with --worm-at. If not, mark it with --not-worm-at or leave it out with --mask."),
  /** Other worms are in view, where only one was asked for. */
  OTHER_WORMS(
      false,
      "More than one worm is in view, so the one that is followed may change",
      "Use 'wormbench track' to follow all, or choose one with --region."),
  /** Many worms have no centroid. */
  CLUMPS(
      false,
      "Many worms lie in clumps, which get no centroids, so there are more worms than tracks",
      "Use fewer worms, or a higher magnification."),
  /** A centerline lies on the plate. */
  OFF_THE_WORM(
      true,
      "A centerline lies partly or wholly on something that does not look like a worm, such as a track, a rim or dirt",
      "Mark that with --not-worm-at, and a real worm with --worm-at."),
  /** A centerline is too short. */
  BODY_GOES_ON(
      true,
      "A centerline leaves out a part of the body, so lengths and postures are wrong",
      "Check the focus and the light, or correct those frames in the workbench."),
  /** A track never moves. */
  NEVER_MOVES(
      false,
      "Something is followed that never moves. It may be a dead or paralysed worm, or dirt",
      "If it is no worm, mark it with --not-worm-at."),
  /** A worm's length changes from frame to frame. */
  UNSTEADY_LENGTH(
      false,
      "A worm's length changes by more than a body can, as when it leaves the focus or drags dirt along",
      "Do not rely on lengths there. Reject or correct those frames in the workbench."),
  /** A centerline has a hook or a loop. */
  KINKS(
      false,
      "A centerline bends more sharply than a body can, as when it is led into dirt or onto another worm",
      "Do not rely on postures there. Reject or correct those frames in the workbench."),
  /** A track leaps. */
  LEAPS(
      false,
      "A track leaps farther than its worm can have moved, so two worms may have changed ids",
      "Check it in the workbench, which can swap and split tracks."),
  /** Tracks begin or end on the open plate. */
  BROKEN_TRACKS(
      false,
      "Tracks begin or end away from the edge of the view, so one worm may have several ids",
      "Join them in the workbench, and do not count tracks as worms."),
  /** Identities are unsure after a contact. */
  DOUBTFUL_CONTACTS(
      false,
      "It is not sure which worm is which after they have touched",
      "Check those contacts in the report or in the workbench."),
  /** Worms stay in contact. */
  LONG_CONTACTS(
      false,
      "Worms lie against each other for long, as when they mate, and their postures are less sure there",
      "Check those centerlines in the workbench before you use them."),
  /** Frames lack a centerline. */
  LOST_FRAMES(
      true,
      "A worm has no centerline for much of the time",
      "Check the focus and the light there, or mark the worm with --worm-at."),
  /** A worm is seldom whole. */
  OUT_OF_VIEW(
      true,
      "A worm is partly out of view for much of the time, and a part gets no centerline",
      "Film a wider field, or widen --region."),
  /** The head is no better than a guess. */
  UNSURE_HEAD(
      false,
      "It is not clear which end is the head, so forward and backward may be exchanged",
      "Check it in the report. The workbench corrects it, and so does --head-at for one worm."),
  /** The worms have few pixels. */
  FEW_PIXELS(
      false,
      "The worms are so small that a pixel or two at a faint tip changes lengths and postures by over 5%",
      "Speeds and paths are not affected. For postures, use a higher magnification."),
  /** The worms' size is a guess. */
  NEVER_ALONE(
      false,
      "Hardly any frame shows a worm alone and open, so the worms' size is a guess, and their number and postures may be wrong",
      "Include a stretch in which they are apart."),

  /** The worms move faster than any can. */
  TOO_FAST(
      false,
      "No worm moves so fast, so the frame rate is probably wrong, and with it every time and speed",
      "Give the true rate with --fps."),

  /** Many boxes score near the threshold. */
  UNSURE_COUNT(
      false,
      "The detector is unsure of many boxes, so the count depends on --min-score",
      "Correct the least sure images in the workbench, and train on them."),

  /** Boxes do not repeat at another scale. */
  UNSTEADY_BOXES(
      false,
      "Other things are boxed when the images are made a little smaller, so they are unlike what the model knows",
      "Check that they show a plate. If so, mark a few in the workbench, and train on them."),

  /** No body fits in many boxes. */
  NO_BODY(
      false,
      "Many boxes hold no whole body, so they may be pieces of worms, heaps, or no worms at all",
      "Check them in the report. If they are wrong, mark a few images in the workbench, and train on them."),

  /** Many boxes overlap. */
  CROWDED(
      false,
      "Many worms or eggs lie in heaps, in which some are missed",
      "Correct those images in the workbench, or use fewer worms."),

  /** Nothing is sure enough to set the scale by. */
  NOTHING_SURE(
      false,
      "Nothing in the sample images is surely a worm or an egg, so their size is a guess",
      "Check that they show a plate. If so, give --um-per-px or --scale."),

  /** Dark and bright objects are about as sure. */
  UNSURE_POLARITY(
      false,
      "Both dark and bright things look like worms or eggs, and only one kind is counted",
      "Check the boxes in the report. Run images of different lighting separately."),

  /** The calibration contradicts the worms. */
  WRONG_CALIBRATION(
      false,
      "No worm is as long as the calibration makes these, so sizes and stages are probably wrong",
      "Give the true size of a pixel with --um-per-px."),

  /** The worms of some images are far larger than those of others. */
  MIXED_SIZES(
      false,
      "The worms differ so much between images that one scale cannot suit them all",
      "Run images of different magnifications or ages separately.");

  private final boolean canFail;
  private final String problem;
  private final String remedy;

  AuditFault(boolean canFail, String problem, String remedy) {
    this.canFail = canFail;
    this.problem = problem;
    this.remedy = remedy;
  }

  /** Whether this fault, if widespread, makes a result {@code failed}. */
  boolean canFail() {
    return canFail;
  }

  /** What is wrong, without a full stop. */
  public String problem() {
    return problem;
  }

  /** What to try. */
  public String remedy() {
    return remedy;
  }
}
