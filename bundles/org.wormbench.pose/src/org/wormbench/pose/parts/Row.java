package org.wormbench.pose.parts;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.pose.head.Link;
import org.wormbench.pose.head.Posture;

/**
 * What became of one frame, before the head is known.
 *
 * @param posture present exactly if it is resolved
 * @param anchored whether that came straight from a skeleton or a label
 */
public record Row(
    FrameStatus status, double imageError, Optional<Posture> posture, boolean anchored) {
  /** The size of each when it is stored. */
  static final int BYTES = 5 + 3 * Double.BYTES + 2 * Centerline.POINTS * Float.BYTES;

  private static final FrameStatus[] STATUSES = FrameStatus.values();

  /** A frame without a posture. */
  public static Row lost(FrameStatus reason, double imageError) {
    return new Row(reason, imageError, Optional.empty(), false);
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
          for (int i = 0; i < Centerline.POINTS; i++) {
            bytes.putFloat((float) own.line().x(i)).putFloat((float) own.line().y(i));
          }
        });
    bytes.position(end);
  }

  static Row read(ByteBuffer bytes, int frame, double seconds) {
    FrameStatus status = STATUSES[bytes.get()];
    double error = bytes.getDouble();
    if (status != FrameStatus.RESOLVED) {
      return lost(status, error);
    }
    boolean anchored = bytes.get() > 0;
    int points = BYTES - 2 * Centerline.POINTS * Float.BYTES;
    Centerline line =
        Centerline.of(
            Centerline.POINTS,
            i -> bytes.getFloat(points + 2 * i * Float.BYTES),
            i -> bytes.getFloat(points + (2 * i + 1) * Float.BYTES));
    return new Row(
        status,
        error,
        Optional.of(
            new Posture(
                frame,
                seconds,
                line,
                error,
                bytes.get() > 0,
                bytes.getDouble(),
                bytes.get(),
                new Link(bytes.get() > 0, bytes.getDouble()))),
        anchored);
  }
}
