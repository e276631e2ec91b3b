package org.wormbench.api.recording;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wormbench.api.geometry.Centerline;

/** An open recording, whose frames are read on demand. One thread uses it at a time. */
public interface Recording extends AutoCloseable {
  /** The number of frames, damaged ones included. */
  int frameCount();

  /**
   * Reads a frame. Any order is allowed, and ascending order must be fast. Sizes may differ.
   *
   * @param index from 0
   * @return nothing if this frame is damaged
   */
  Optional<Frame> frame(int index);

  /** The frame rate that the file states, if it states one. */
  OptionalDouble framesPerSecond();

  /**
   * When a frame was taken, in frame intervals from any origin, so that a step of 2 is a dropped
   * frame. It rises with the index, and is given for every frame or for none.
   */
  default OptionalDouble timestamp(int index) {
    return OptionalDouble.empty();
  }

  /** The scale that the file states. */
  default Calibration calibration() {
    return Calibration.UNCALIBRATED;
  }

  /** Another tracker's centerline for a frame: head first, in pixels, with any number of points. */
  default Optional<Centerline> label(int index) {
    return Optional.empty();
  }

  /**
   * The ids of the worms that a tracker has told apart, if it has. {@link #label(int)} is the main
   * one's.
   */
  default List<String> labelledWorms() {
    return List.of();
  }

  /** As {@link #label(int)}, for one of {@link #labelledWorms}. */
  default Optional<Centerline> label(String worm, int index) {
    return Optional.empty();
  }

  /** Its stage, its ventral side and its metadata. */
  default Provenance provenance() {
    return Provenance.NONE;
  }

  /** What a user should know about this file, such as that it is cut short. A sentence each. */
  default List<String> warnings() {
    return List.of();
  }

  @Override
  void close();

  /** The wells that its files name, if they name any. */
  default List<NamedWell> wells() {
    return List.of();
  }
}
