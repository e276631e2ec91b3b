package org.wormbench.tracking;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseList;
import org.wormbench.io.Spool;

/**
 * Keeps poses in a temporary file until it is closed, so that a long recording's never fill the
 * memory. Any thread may use it.
 */
public final class Shelf implements AutoCloseable {
  /** The size of a stored pose. */
  public static final int POSE_BYTES =
      3 * Double.BYTES + 2 * Integer.BYTES + 2 + 2 * Centerline.POINTS * Float.BYTES;

  private static final FrameStatus[] STATUSES = FrameStatus.values();

  /** Poses are read so many at a time, and so many such pages are kept. */
  private static final int PAGE_POSES = 32;

  private static final int PAGES = 127;

  private record Page(long position, ByteBuffer bytes) {}

  private final AtomicReferenceArray<Page> pages = new AtomicReferenceArray<>(PAGES);
  private final Spool file;

  /** Makes the file. */
  public Shelf() throws IOException {
    file = new Spool();
  }

  /** The same poses, which are read from here when they are asked for. */
  List<Pose> put(List<Pose> poses) {
    ByteBuffer bytes = ByteBuffer.allocate(poses.size() * POSE_BYTES);
    poses.forEach(pose -> write(pose, bytes));
    return put(bytes);
  }

  /** Stores a pose. */
  public static void write(Pose pose, ByteBuffer bytes) {
    int end = bytes.position() + POSE_BYTES;
    bytes
        .putInt(pose.frame())
        .putDouble(pose.timeSeconds())
        .put((byte) pose.status().code())
        .putDouble(pose.imageError())
        .putDouble(pose.headConfidence())
        .putInt(pose.segment())
        .put((byte) (pose.coiled() ? 1 : 0));
    pose.centerline()
        .ifPresent(
            line ->
                IntStream.range(0, line.size())
                    .forEach(i -> bytes.putFloat((float) line.x(i)).putFloat((float) line.y(i))));
    bytes.position(end);
  }

  /** The poses that have been stored in a buffer, up to its position. */
  public List<Pose> put(ByteBuffer bytes) {
    int count = bytes.position() / POSE_BYTES;
    long start = file.append(bytes);
    return PoseList.of(
        count,
        index -> {
          int first = index / PAGE_POSES * PAGE_POSES;
          return pose(
              page(start + (long) first * POSE_BYTES, Math.min(PAGE_POSES, count - first))
                  .slice((index - first) * POSE_BYTES, POSE_BYTES));
        });
  }

  private ByteBuffer page(long position, int poses) {
    return pages
        .updateAndGet(
            (int) (position / POSE_BYTES % PAGES),
            last ->
                last != null && last.position() == position
                    ? last
                    : new Page(position, file.read(position, poses * POSE_BYTES)))
        .bytes();
  }

  private static Pose pose(ByteBuffer bytes) {
    int frame = bytes.getInt();
    double seconds = bytes.getDouble();
    FrameStatus status = STATUSES[bytes.get()];
    int points = POSE_BYTES - 2 * Centerline.POINTS * Float.BYTES;
    Optional<Centerline> line =
        status == FrameStatus.RESOLVED
            ? Optional.of(
                Centerline.of(
                    Centerline.POINTS,
                    i -> bytes.getFloat(points + 2 * i * Float.BYTES),
                    i -> bytes.getFloat(points + (2 * i + 1) * Float.BYTES)))
            : Optional.empty();
    return new Pose(
        frame,
        seconds,
        status,
        line,
        bytes.getDouble(),
        bytes.getDouble(),
        bytes.getInt(),
        bytes.get() > 0);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
