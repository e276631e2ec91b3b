package org.wormbench.api.result;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/**
 * Poses that are made when they are asked for. A {@link Track} keeps such a list as it is, so a
 * long one need not fit in memory.
 */
public final class PoseList extends AbstractList<Pose> implements RandomAccess {
  private final int size;
  private final IntFunction<Pose> poses;

  private PoseList(int size, IntFunction<Pose> poses) {
    this.size = size;
    this.poses = poses;
  }

  /** Takes a function that gives an equal pose each time for an index, on any thread. */
  public static PoseList of(int size, IntFunction<Pose> poses) {
    return new PoseList(size, poses);
  }

  @Override
  public Pose get(int index) {
    return poses.apply(Objects.checkIndex(index, size));
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public boolean equals(Object other) {
    return super.equals(other);
  }

  @Override
  public int hashCode() {
    return super.hashCode();
  }
}
