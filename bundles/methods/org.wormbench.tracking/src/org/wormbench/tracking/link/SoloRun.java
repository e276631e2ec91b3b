package org.wormbench.tracking.link;

import java.util.ArrayList;
import java.util.List;

/** The frames in which one worm lies open and alone. It is handed on in parts as it grows. */
public final class SoloRun {
  private final List<ConnectedObject> pending = new ArrayList<>();
  private final int firstFrame;
  private int lastFrame;

  SoloRun(int firstFrame) {
    this.firstFrame = firstFrame;
  }

  /** Adds a frame, and says how many are waiting. */
  int add(ConnectedObject object) {
    lastFrame = object.frame();
    pending.add(object);
    return pending.size();
  }

  /** The frames that have not been handed on. */
  List<ConnectedObject> take() {
    List<ConnectedObject> part = List.copyOf(pending);
    pending.clear();
    return part;
  }

  /** Whether any part has been handed on. */
  boolean hasBegun() {
    return pending.isEmpty() || pending.get(0).frame() > firstFrame;
  }

  /** Its first frame. */
  public int firstFrame() {
    return firstFrame;
  }

  /** Its last frame so far. */
  public int lastFrame() {
    return lastFrame;
  }
}
