package org.wormbench.tracking;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseList;
import org.wormbench.api.result.Track;
import org.wormbench.body.Timeline;
import org.wormbench.imaging.Shift;
import org.wormbench.tracking.link.PointGrid;
import org.wormbench.tracking.link.WormPopulation;
import org.wormbench.tracking.result.Contact;
import org.wormbench.tracking.result.TrackingResult;

/**
 * Links worms by their centres alone, where they are too small or too seldom seen for a posture. A
 * link is made where each side is the other's nearest by a clear margin, so thousands cost little.
 */
final class CentroidLinker {
  /** A worm moves at most this share of its length at once, and as much again in each second. */
  private static final double REACH = 0.5;

  /** A link is clear if any other would be this many times as long. */
  private static final double MARGIN = 2;

  /** A worm that is not seen is looked for in this many more frames. */
  private static final int GAP_FRAMES = 2;

  private final WormPopulation population;
  private final Timeline timeline;
  private final List<CentroidTrack> all = new ArrayList<>();
  private List<CentroidTrack> live = List.of();

  /** One worm's frames and places so far. */
  private static final class CentroidTrack {
    private final List<Integer> frames = new ArrayList<>();
    private final List<Point2D> places = new ArrayList<>();
    private boolean lost;

    int lastFrame() {
      return frames.get(frames.size() - 1);
    }

    Point2D lastPlace() {
      return places.get(places.size() - 1);
    }
  }

  /** A worm and an object, and their distance as a share of the worm's reach. */
  private record Pair(CentroidTrack worm, int blob, double cost) {}

  CentroidLinker(WormPopulation population, Timeline timeline) {
    this.population = population;
    this.timeline = timeline;
  }

  /** Takes the next frame's objects. A worm that cannot be told from another starts a new track. */
  void add(int frame, List<CentroidBlob> blobs) {
    PointGrid grid =
        new PointGrid(blobs.stream().map(CentroidBlob::centre).toList(), population.lengthPx());
    Shift knock = grid.commonShiftFrom(live.stream().map(CentroidTrack::lastPlace).toList());
    List<List<Pair>> byWorm =
        live.stream().map(worm -> pairs(worm, frame, knock, blobs, grid)).toList();
    Map<Integer, List<Pair>> byBlob =
        byWorm.stream().flatMap(List::stream).collect(Collectors.groupingBy(Pair::blob));
    Map<Integer, CentroidTrack> owners = new HashMap<>();
    List<CentroidTrack> next = new ArrayList<>();
    for (int i = 0; i < live.size(); i++) {
      CentroidTrack worm = live.get(i);
      Optional<Pair> best = byWorm.get(i).stream().min(Comparator.comparingDouble(Pair::cost));
      if (best.isEmpty()) {
        next.addAll(frame - worm.lastFrame() <= GAP_FRAMES ? List.of(worm) : List.of());
      } else if (!blobs.get(best.get().blob()).isClump()
          && isClear(best.get(), byWorm.get(i))
          && isClear(best.get(), byBlob.get(best.get().blob()))) {
        owners.put(best.get().blob(), worm);
      } else {
        worm.lost = true;
      }
    }
    for (int blob = 0; blob < blobs.size(); blob++) {
      if (!blobs.get(blob).isClump()) {
        CentroidTrack worm = owners.computeIfAbsent(blob, key -> new CentroidTrack());
        if (worm.frames.isEmpty()) {
          all.add(worm);
        }
        worm.frames.add(frame);
        worm.places.add(blobs.get(blob).centre());
        next.add(worm);
      }
    }
    live = next;
  }

  private List<Pair> pairs(
      CentroidTrack worm, int frame, Shift knock, List<CentroidBlob> blobs, PointGrid grid) {
    double x = worm.lastPlace().getX() + knock.x();
    double y = worm.lastPlace().getY() + knock.y();
    double reach =
        population.lengthPx()
            * REACH
            * (1 + timeline.seconds(frame) - timeline.seconds(worm.lastFrame()));
    return grid.near(x, y, reach).stream()
        .map(blob -> new Pair(worm, blob, blobs.get(blob).centre().distance(x, y) / reach))
        .toList();
  }

  private static boolean isClear(Pair pair, List<Pair> rivals) {
    return rivals.stream()
        .allMatch(other -> other.equals(pair) || other.cost() > MARGIN * pair.cost());
  }

  /** The tracks. One of a single frame is taken for noise, unless the recording has no more. */
  TrackingResult finish(int frames, String why) {
    Map<String, List<Point2D>> centroids = new LinkedHashMap<>();
    List<Contact> contacts = new ArrayList<>();
    List<Track> tracks = new ArrayList<>();
    for (CentroidTrack worm : all) {
      if (worm.frames.size() >= Math.min(2, frames)) {
        String id = String.valueOf(tracks.size() + 1);
        centroids.put(id, worm.places);
        IntFunction<Pose> pose =
            row ->
                Pose.unresolved(
                    worm.frames.get(row),
                    timeline.seconds(worm.frames.get(row)),
                    FrameStatus.CENTROID_ONLY,
                    Double.NaN);
        tracks.add(new Track(id, PoseList.of(worm.frames.size(), pose), List.of()));
        if (worm.lost) {
          contacts.add(new Contact(id, "", worm.lastFrame(), worm.lastFrame() + 1, 0));
        }
      }
    }
    return new TrackingResult(
        tracks,
        contacts,
        centroids,
        new TrackingResult.Size(population.lengthPx(), population.widthPx(), false),
        population.finder().description(),
        List.of(
            why
                + ", so only centroids are tracked. A worm that meets another gets a new identity."));
  }
}
