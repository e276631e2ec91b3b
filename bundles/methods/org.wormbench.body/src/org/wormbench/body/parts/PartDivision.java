package org.wormbench.body.parts;

/**
 * How a recording is cut. It depends on nothing but these numbers, so every process cuts alike.
 *
 * @param partFrames from the start of one part to that of the next; the last takes what is left
 * @param overlap the frames by which each runs on into the next
 */
public record PartDivision(int frames, int partFrames, int overlap) {
  /** The number of parts. */
  public int count() {
    return (int) Math.max(1, ((long) frames + partFrames / 2) / partFrames);
  }

  /** A part's first frame. */
  public int first(int part) {
    return part * partFrames;
  }

  /** The frame after its last. */
  public int end(int part) {
    return part == count() - 1 ? frames : Math.min(frames, first(part + 1) + overlap);
  }

  /** The frame after the last that is in no later part. */
  public int ownEnd(int part) {
    return part == count() - 1 ? frames : first(part + 1);
  }
}
