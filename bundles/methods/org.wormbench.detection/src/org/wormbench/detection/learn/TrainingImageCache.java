package org.wormbench.detection.learn;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.detection.ContrastImage;
import org.wormbench.detection.Detector;
import org.wormbench.detection.ScalePlan;
import org.wormbench.detection.rcnn.CandidateBox;
import org.wormbench.imaging.Plane;
import org.wormbench.io.SpillFile;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * Images in working pixels and units, in a temporary file, so that any number can be trained on.
 * Any thread may use it.
 */
public final class TrainingImageCache implements AutoCloseable {
  /** A byte holds a value in steps of one over this, which are well under an image's noise. */
  private static final float STEPS = 12;

  /** The IoU from which a box of the teacher is that of a label, which may be drawn loosely. */
  private static final double SAME_WORM = 0.45;

  private final SpillFile file;

  /** One image in it, with its boxes and any centerlines in working pixels. */
  public record CachedImage(
      long position,
      int width,
      int height,
      List<ObjectBox> marks,
      Map<ObjectBox, Centerline> lines) {}

  /** Makes the file. */
  public TrainingImageCache() throws IOException {
    file = new SpillFile();
  }

  /**
   * Adds a frame and its boxes.
   *
   * @param teacher a detector whose centerlines for those boxes are kept, so that training does not
   *     unlearn them
   */
  public CachedImage add(
      Frame frame, List<ObjectBox> marks, ScalePlan plan, Optional<Detector> teacher) {
    Plane image = ContrastImage.of(frame, plan.scale(), plan.polarity());
    ByteBuffer bytes = ByteBuffer.allocate(image.values().length);
    for (float value : image.values()) {
      bytes.put(
          (byte) Math.max(-Byte.MAX_VALUE, Math.min(Byte.MAX_VALUE, Math.round(STEPS * value))));
    }
    List<ObjectBox> scaled =
        marks.stream().map(mark -> mark.in(mark.bounds().transformed(plan.scale(), 0, 0))).toList();
    List<CandidateBox> taught = teacher.map(own -> own.detect(image)).orElse(List.of());
    Map<ObjectBox, Centerline> lines = new HashMap<>();
    scaled.forEach(
        mark ->
            taught.stream()
                .filter(
                    own ->
                        own.mark().score() > Detector.USUAL_SCORE
                            && own.mark().bounds().iou(mark.bounds()) > SAME_WORM)
                .max(Comparator.comparingDouble(own -> own.mark().bounds().iou(mark.bounds())))
                .flatMap(CandidateBox::line)
                .ifPresent(line -> lines.put(mark, line)));
    return new CachedImage(file.append(bytes), image.width(), image.height(), scaled, lines);
  }

  /** A window of an image. Beyond the image it is 0, as a bare plate is. */
  Plane read(CachedImage cachedImage, Box window) {
    Plane plane = new Plane(window.width(), window.height());
    Box part = window.clipped(cachedImage.width(), cachedImage.height());
    ByteBuffer rows =
        file.read(
            cachedImage.position() + (long) part.y() * cachedImage.width(),
            part.height() * cachedImage.width());
    for (int y = 0; y < part.height(); y++) {
      for (int x = part.x(); x < part.x() + part.width(); x++) {
        plane.values()[(part.y() + y - window.y()) * window.width() + x - window.x()] =
            rows.get(y * cachedImage.width() + x) / STEPS;
      }
    }
    return plane;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
