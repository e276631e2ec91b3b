package org.wormbench.tracking.result;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseList;
import org.wormbench.io.SpillFile;
import org.wormbench.signal.geometry.Centerlines;

/**
 * Keeps poses in a temporary file until it is closed, so that a long recording's never fill the
 * memory. Any thread may use it.
 */
public final class PoseSpillFile implements AutoCloseable {
  /** The size of a stored pose. */
  public static final int POSE_BYTES = 3 * Double.BYTES + 2 * Integer.BYTES + 2 + Centerlines.BYTES;

  private static final FrameStatus[] STATUSES = FrameStatus.values();

  /** Poses are read so many at a time, and so many such pages are kept. */
  private static final int PAGE_POSES = 32;

  private static final int PAGES = 127;

  private record Page(long position, ByteBuffer bytes) {}

  private final AtomicReferenceArray<Page> pages = new AtomicReferenceArray<>(PAGES);
  private final SpillFile file;

  /** Makes the file. */
  public PoseSpillFile() throws IOException {
    file = new SpillFile();
  }

  /** The same poses, which are read from here when they are asked for. */
  public List<Pose> put(List<Pose> poses) {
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
    pose.centerline().ifPresent(line -> Centerlines.write(line, bytes));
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
    Optional<Centerline> line =
        status == FrameStatus.RESOLVED
            ? Optional.of(Centerlines.read(bytes, POSE_BYTES - Centerlines.BYTES))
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
