package org.wormbench.body;

import org.wormbench.api.recording.Recording;

/** When each frame of a recording was taken, and where frames were dropped. */
public final class Timeline {
  /** A step longer than this many frame intervals has lost a frame. */
  private static final double DROP_INTERVALS = 1.6;

  private final double framesPerSecond;
  private final double[] seconds;

  /** Follows the recording's timestamps if it has them, at the given rate. */
  public Timeline(Recording recording, double framesPerSecond) {
    this.framesPerSecond = framesPerSecond;
    seconds = new double[recording.frameCount()];
    double origin = seconds.length == 0 ? 0 : recording.timestamp(0).orElse(0);
    for (int frame = 0; frame < seconds.length; frame++) {
      seconds[frame] = (recording.timestamp(frame).orElse(frame) - origin) / framesPerSecond;
    }
  }

  /** The nominal frame rate. */
  public double framesPerSecond() {
    return framesPerSecond;
  }

  /** The time since the first frame. */
  public double seconds(int frame) {
    return seconds[frame];
  }

  /** Whether the recording lost frames just before this one. */
  public boolean followsDrop(int frame) {
    return frame > 0 && (seconds[frame] - seconds[frame - 1]) * framesPerSecond > DROP_INTERVALS;
  }
}
