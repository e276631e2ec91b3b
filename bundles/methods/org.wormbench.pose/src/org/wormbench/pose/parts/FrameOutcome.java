package org.wormbench.pose.parts;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.body.head.FittedPosture;
import org.wormbench.body.head.PostureLink;
import org.wormbench.signal.geometry.Centerlines;

/**
 * One frame's outcome, before the head is known.
 *
 * @param posture present exactly if it is resolved
 * @param anchored whether that came straight from a skeleton or a label
 */
public record FrameOutcome(
    FrameStatus status, double imageError, Optional<FittedPosture> posture, boolean anchored) {
  /** The size of each when it is stored. */
  static final int BYTES = 5 + 3 * Double.BYTES + Centerlines.BYTES;

  private static final FrameStatus[] STATUSES = FrameStatus.values();

  /** A frame without a posture. */
  public static FrameOutcome lost(FrameStatus reason, double imageError) {
    return new FrameOutcome(reason, imageError, Optional.empty(), false);
  }

  void write(ByteBuffer bytes) {
    int end = bytes.position() + BYTES;
    bytes.put((byte) status.ordinal()).putDouble(imageError).put((byte) (anchored ? 1 : 0));
    posture.ifPresent(
        own -> {
          bytes
              .put((byte) (own.coiled() ? 1 : 0))
              .putDouble(own.endContrast())
              .put((byte) own.labelVote())
              .put((byte) (own.link().unbroken() ? 1 : 0))
              .putDouble(own.link().logOdds());
          Centerlines.write(own.line(), bytes);
        });
    bytes.position(end);
  }

  static FrameOutcome read(ByteBuffer bytes, int frame, double seconds) {
    FrameStatus status = STATUSES[bytes.get()];
    double error = bytes.getDouble();
    if (status != FrameStatus.RESOLVED) {
      return lost(status, error);
    }
    boolean anchored = bytes.get() > 0;
    Centerline line = Centerlines.read(bytes, BYTES - Centerlines.BYTES);
    FittedPosture decoded =
        new FittedPosture(
            frame,
            seconds,
            line,
            error,
            bytes.get() > 0,
            bytes.getDouble(),
            bytes.get(),
            new PostureLink(bytes.get() > 0, bytes.getDouble()));
    return new FrameOutcome(status, error, Optional.of(decoded), anchored);
  }
}
