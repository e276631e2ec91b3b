package org.wormbench.segmentation.audit;

import java.awt.geom.Point2D;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.Track;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.Sorted;

/**
 * A result's tracks as the audit reads them, in the recording's frames and pixels.
 *
 * @param centroids for tracks without postures, by id: a place for each pose
 * @param widthPx a typical worm's at its middle
 * @param several whether every worm in view was to be followed
 * @param wanted whether the user wants worms of some length to be found at a place
 */
public record AuditInput(
    List<Track> tracks,
    Map<String, List<Point2D>> centroids,
    double widthPx,
    double lengthPx,
    boolean several,
    BiPredicate<Point2D, Double> wanted) {
  /** The position that a result gives for one worm in one frame. */
  record Claim(String id, Optional<Centerline> line, Point2D centre) {}

  /** The input for tracks with postures, on which the worms' size is measured. */
  public static AuditInput ofPostures(
      List<Track> tracks, boolean several, BiPredicate<Point2D, Double> wanted) {
    List<Track> some = Sorted.spread(tracks, 50);
    return new AuditInput(
        tracks,
        Map.of(),
        Quantiles.median(some, track -> track.widthsPx().get(Centerline.POINTS / 2)),
        Quantiles.median(
            some.stream()
                .flatMap(track -> lines(track, 20).stream())
                .mapToDouble(Centerline::length)
                .toArray()),
        several,
        wanted);
  }

  /** Up to so many of a track's centerlines, from all over it. */
  static List<Centerline> lines(Track track, int most) {
    List<Centerline> spread =
        Sorted.spread(track.poses(), most).stream()
            .flatMap(pose -> pose.centerline().stream())
            .toList();
    return spread.isEmpty()
        ? track.poses().stream().flatMap(pose -> pose.centerline().stream()).limit(most).toList()
        : spread;
  }

  /** A track's place in one of its rows, if it has one. */
  Optional<Claim> at(Track track, int row) {
    return centroids.containsKey(track.id())
        ? Optional.of(new Claim(track.id(), Optional.empty(), centroids.get(track.id()).get(row)))
        : track
            .poses()
            .get(row)
            .centerline()
            .map(
                line ->
                    new Claim(
                        track.id(),
                        Optional.of(line),
                        new Point2D.Double(line.centreX(), line.centreY())));
  }

  /** Every worm that has a place in a frame. */
  List<Claim> in(int frame) {

    return tracks.stream()
        .flatMap(
            track -> {
              int row = track.rowOf(frame);
              return row < 0 ? Stream.empty() : at(track, row).stream();
            })
        .toList();
  }

  /** A typical place of a track's worm, if it ever has one. */
  public Optional<Point2D> placeOf(Track track) {
    return centroids.containsKey(track.id())
        ? median(centroids.get(track.id()))
        : placeOfLines(track);
  }

  /** The same, from its centerlines alone. */
  public static Optional<Point2D> placeOfLines(Track track) {
    return median(
        lines(track, 25).stream()
            .<Point2D>map(line -> new Point2D.Double(line.centreX(), line.centreY()))
            .toList());
  }

  private static Optional<Point2D> median(List<Point2D> places) {
    return places.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Point2D.Double(
                Quantiles.median(places, Point2D::getX), Quantiles.median(places, Point2D::getY)));
  }

  /** A typical worm's area. A body's mean width is about this share of that at its middle. */
  double areaPx() {
    return 0.75 * widthPx * lengthPx;
  }
}
