package org.wormbench.tracking.result;

import java.awt.geom.Point2D;
import java.util.List;
import java.util.Map;
import org.wormbench.api.result.Track;

/**
 * The worms of a recording.
 *
 * @param centroids each worm's centre of mass for each of its poses, by its id, if no postures
 *     could be had; else empty
 * @param segmentation what the segmenter learnt, in its own words
 */
public record TrackingResult(
    List<Track> tracks,
    List<Contact> contacts,
    List<HeadCount> headCounts,
    Map<String, List<Point2D>> centroids,
    Size size,
    String segmentation,
    List<String> warnings) {
  /**
   * The size of a typical worm.
   *
   * @param widthPx at its middle
   * @param isGuessed whether hardly any frame shows one alone and open
   */
  public record Size(double lengthPx, double widthPx, boolean isGuessed) {}

  /** The same with other tracks of the same worms. */
  public TrackingResult with(List<Track> others) {
    return new TrackingResult(
        others, contacts, headCounts, centroids, size, segmentation, warnings);
  }
}
