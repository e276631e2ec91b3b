package org.wormbench.detection;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wormbench.api.recording.Frame;
import org.wormbench.detection.body.StillBodyFit;
import org.wormbench.detection.body.WormBody;
import org.wormbench.detection.rcnn.CandidateBox;
import org.wormbench.imaging.Plane;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * What a detector makes of one image.
 *
 * @param marks the boxes that reach the least score, the surest first
 * @param counts for each class of which anything was seen
 * @param worms one for each of those boxes that has a centerline
 * @param doubt the sum of every box's, kept or not
 */
public record ImageFindings(
    List<ObjectBox> marks, Map<String, CountInterval> counts, List<Worm> worms, double doubt) {
  /** Those of an image that cannot be read. */
  public static final ImageFindings NONE = new ImageFindings(List.of(), Map.of(), List.of(), 0);

  /** A box within this many pixels of the image's edge may be cut by it. */
  private static final double EDGE_PX = 3;

  /**
   * A boxed worm.
   *
   * @param number that of its box in the image, from 1
   * @param lengthPx that of the detector's rough centerline
   */
  public record Worm(
      int number, ObjectBox mark, double lengthPx, boolean atEdge, Optional<WormBody> body) {}

  /** Counts what was found in a frame, and fits the worms' bodies. */
  public static ImageFindings of(
      List<CandidateBox> found, Frame frame, Polarity polarity, double leastScore) {
    List<CandidateBox> kept =
        found.stream().filter(own -> own.mark().score() >= leastScore).toList();
    Bounds inner = Bounds.of(Plane.whole(frame)).grown(-EDGE_PX);
    List<Worm> worms =
        IntStream.range(0, kept.size())
            .boxed()
            .flatMap(
                i ->
                    kept.get(i).line().stream()
                        .map(
                            line -> {
                              ObjectBox mark = kept.get(i).mark();
                              boolean atEdge = !mark.bounds().within(inner).equals(mark.bounds());
                              return new Worm(
                                  i + 1,
                                  mark,
                                  line.length(),
                                  atEdge,
                                  atEdge
                                      ? Optional.empty()
                                      : StillBodyFit.of(frame, line, polarity == Polarity.BRIGHT));
                            }))
            .toList();
    Map<String, CountInterval> counts =
        found.stream()
            .map(CandidateBox::mark)
            .collect(
                Collectors.groupingBy(
                    ObjectBox::label,
                    TreeMap::new,
                    Collectors.collectingAndThen(
                        Collectors.toList(), own -> CountInterval.of(own, leastScore))));
    return new ImageFindings(
        kept.stream().map(CandidateBox::mark).toList(),
        counts,
        worms,
        doubt(found.stream().map(CandidateBox::mark).toList()));
  }

  /**
   * The doubt of an image with some boxes. Squares keep a host of very faint ones from counting.
   */
  public static double doubt(List<ObjectBox> marks) {
    return marks.stream().mapToDouble(mark -> mark.doubt() * mark.doubt()).sum();
  }

  /** That of one class. */
  public CountInterval count(String label) {
    return counts.getOrDefault(label, CountInterval.NONE);
  }

  /** The sum over some images, for each class that has or nearly has a box. */
  public static Map<String, CountInterval> total(Collection<ImageFindings> images) {
    return images.stream()
        .flatMap(image -> image.counts.entrySet().stream())
        .filter(entry -> entry.getValue().high() > 0)
        .collect(
            Collectors.toMap(
                Map.Entry::getKey, Map.Entry::getValue, CountInterval::plus, TreeMap::new));
  }
}
