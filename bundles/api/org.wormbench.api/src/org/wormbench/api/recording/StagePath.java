package org.wormbench.api.recording;

import java.util.Optional;

/**
 * Where a moving stage was in each frame. A pixel plus the stage's offset is a place on the plate.
 */
@FunctionalInterface
public interface StagePath {
  /** An offset in pixels. */
  record Offset(double x, double y) {}

  /** The offset in a frame; nothing while the stage moves. */
  Optional<Offset> at(int frame);
}
