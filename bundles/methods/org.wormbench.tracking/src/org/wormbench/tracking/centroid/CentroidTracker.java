package org.wormbench.tracking.centroid;

import java.awt.geom.Point2D;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.body.Timeline;
import org.wormbench.body.parts.PartDivision;
import org.wormbench.body.parts.PartPlan;
import org.wormbench.tracking.link.WormPopulation;
import org.wormbench.tracking.result.TrackingResult;

/**
 * Tracks centroids in parts. A part holds the blobs of its own frames, which are linked at the end.
 */
public record CentroidTracker(
    Recording recording, WormPopulation population, Timeline timeline, PartPlan parts) {
  private static final int BLOB_BYTES = 3 * Float.BYTES;

  /** Finds and saves the blobs of some parts. */
  public void solve(List<Integer> wanted, Workers workers, Progress progress) {
    PartDivision division = parts.division();
    progress.begin(
        "Tracking",
        wanted.stream().mapToLong(part -> division.ownEnd(part) - division.first(part)).sum());
    for (int part : wanted) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      workers.stream(
          division.ownEnd(part) - division.first(part),
          i -> look(division.first(part) + i),
          (own, i) -> bytes.writeBytes(own));
      parts.store().write(part, bytes.toByteArray());
    }
  }

  /** Decodes a frame now, and returns the task that gives its blobs as they are stored. */
  private Callable<byte[]> look(int index) {
    Optional<Frame> frame = recording.frame(index);
    return () -> {
      List<CentroidBlob> blobs =
          frame.stream()
              .flatMap(
                  image ->
                      population.masks(image).stream()
                          .flatMap(
                              mask -> CentroidBlob.of(mask, image, population.areaPx()).stream()))
              .toList();
      ByteBuffer bytes =
          ByteBuffer.allocate(Integer.BYTES + blobs.size() * BLOB_BYTES).putInt(blobs.size());
      blobs.forEach(
          blob ->
              bytes
                  .putFloat((float) blob.centre().getX())
                  .putFloat((float) blob.centre().getY())
                  .putFloat((float) blob.worms()));
      return bytes.array();
    };
  }

  /**
   * Links the blobs of all parts.
   *
   * @param why there are no postures, without a full stop
   * @param crosses whether the frames are close enough to follow worms through a crossing
   */
  public TrackingResult join(String why, boolean crosses, Progress progress) {
    progress.begin("Joining tracks", recording.frameCount());
    CentroidLinker linker = new CentroidLinker(population, timeline, crosses);
    for (int part = 0; part < parts.division().count(); part++) {
      ByteBuffer bytes = ByteBuffer.wrap(parts.store().read(part));
      for (int frame = parts.division().first(part);
          frame < parts.division().ownEnd(part);
          frame++) {
        progress.checkCancelled();
        linker.add(
            frame,
            Stream.generate(
                    () ->
                        new CentroidBlob(
                            new Point2D.Float(bytes.getFloat(), bytes.getFloat()),
                            bytes.getFloat()))
                .limit(bytes.getInt())
                .toList());
        progress.advance(1);
      }
    }
    return linker.finish(recording.frameCount(), why);
  }
}
