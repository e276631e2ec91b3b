package org.wormbench.tracking.centroid;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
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

  /** The blobs of a crossing lie within this share of a body length from its last place. */
  private static final double PARTING_REACH = 0.75;

  /** A blob with the area of more worms than this is no crossing of two. */
  private static final double PAIR_AREA = 2.6;

  private final WormPopulation population;
  private final Timeline timeline;
  private final List<CentroidTrack> all = new ArrayList<>();
  private final boolean crosses;
  private final BlobCounter counter;
  private final List<Parting> partings = new ArrayList<>();
  private List<Crossing> crossings = List.of();
  private List<CentroidTrack> live = List.of();

  /** A worm and an object, and their distance as a share of the worm's reach. */
  private record Pair(CentroidTrack worm, int blob, double cost) {}

  /** Takes whether worms are to be followed through crossings. */
  CentroidLinker(WormPopulation population, Timeline timeline, boolean crosses) {
    this.crosses = crosses;
    counter = new BlobCounter(population.lengthPx());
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
    Map<Integer, List<CentroidTrack>> contested = new TreeMap<>();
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
        contested.computeIfAbsent(best.get().blob(), blob -> new ArrayList<>()).add(worm);
      }
    }
    Set<Integer> merged = cross(new Claims(frame, blobs, grid, owners, contested), knock);
    counter.add(frame, blobs);
    for (int blob = 0; blob < blobs.size(); blob++) {
      if (!blobs.get(blob).isClump() && !merged.contains(blob)) {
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

  /** A frame's blobs, with the worm that each clearly is, or those that may have gone into it. */
  private record Claims(
      int frame,
      List<CentroidBlob> blobs,
      PointGrid grid,
      Map<Integer, CentroidTrack> owners,
      Map<Integer, List<CentroidTrack>> contested) {}

  /** Goes on with the crossings and begins new ones. Returns the blobs that are two worms. */
  private Set<Integer> cross(Claims claims, Shift knock) {
    Map<Integer, Crossing> next = new TreeMap<>();
    for (Crossing crossing : crossings) {
      List<Integer> near =
          claims
              .grid()
              .near(
                  crossing.place().getX(),
                  crossing.place().getY(),
                  PARTING_REACH * population.lengthPx())
              .stream()
              .filter(blob -> !claims.owners().containsKey(blob))
              .toList();
      boolean isSimple =
          knock.equals(Shift.NONE)
              && timeline.seconds(claims.frame()) - timeline.seconds(crossing.firstFrame())
                  < Crossing.LONGEST_SECONDS
              && near.stream()
                  .noneMatch(
                      blob ->
                          claims.contested().containsKey(blob)
                              || next.containsKey(blob)
                              || claims.blobs().get(blob).worms() > PAIR_AREA);
      if (isSimple && near.size() == 1) {
        next.put(near.get(0), crossing.at(claims.blobs().get(near.get(0)).centre()));
      } else if (!isSimple || !part(crossing, near, claims)) {
        crossing.abandon();
      }
    }
    claims
        .contested()
        .forEach(
            (blob, worms) -> {
              if (crosses
                  && worms.size() == 2
                  && claims.blobs().get(blob).worms() <= PAIR_AREA
                  && !claims.owners().containsKey(blob)) {
                next.put(
                    blob,
                    new Crossing(
                        worms.get(0),
                        worms.get(1),
                        claims.frame(),
                        claims.blobs().get(blob).centre()));
              } else {
                worms.forEach(worm -> worm.lost = true);
              }
            });
    crossings = List.copyOf(next.values());
    return next.keySet();
  }

  /** Begins a track on each blob of a crossing, if it has parted into two worms. */
  private boolean part(Crossing crossing, List<Integer> near, Claims claims) {
    if (near.size() != 2
        || near.stream().map(claims.blobs()::get).anyMatch(CentroidBlob::isClump)) {
      return false;
    }
    Parting parting = new Parting(crossing, new CentroidTrack(), new CentroidTrack());
    partings.add(parting);
    claims.owners().put(near.get(0), parting.first());
    claims.owners().put(near.get(1), parting.second());
    return true;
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
    Map<CentroidTrack, String> ids = new HashMap<>();
    crossings.forEach(Crossing::abandon);
    List<Parting.Passage> passages = Parting.joinAll(partings, timeline, population.lengthPx());
    for (CentroidTrack worm : all) {
      if (worm.frames.size() >= Math.min(2, frames)) {
        String id = String.valueOf(tracks.size() + 1);
        ids.put(worm, id);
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
    passages.forEach(
        own ->
            contacts.add(
                new Contact(
                    ids.get(own.one()),
                    ids.get(own.other()),
                    own.firstFrame(),
                    own.lastFrame(),
                    own.confidence())));
    contacts.sort(Comparator.comparingInt(Contact::firstFrame));
    return new TrackingResult(
        tracks,
        contacts,
        counter.counts(),
        centroids,
        new TrackingResult.Size(population.lengthPx(), population.widthPx(), false),
        population.finder().description(),
        List.of(
            why
                + ", so only centroids are tracked. A worm that meets another gets a new identity, unless their courses tell which is which."));
  }
}
