package org.wormbench.tracking.joint;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.Workers;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.runtime.Lists;
import org.wormbench.signal.geometry.Centerlines;
import org.wormbench.tracking.fragment.Fragment;
import org.wormbench.tracking.fragment.FrameLine;
import org.wormbench.tracking.link.ConnectedObject;

/** Follows worms along the edges of piles in one direction of time, for as long as they show. */
final class EdgeFollower {
  /** Two lines are one worm's if they are within this share of its length. */
  private static final double SAME_WORM = 0.06;

  /** A worm is followed on its motion alone for no longer than this many seconds. */
  private static final double HIDDEN_SECONDS = 0.25;

  /** A fit with a greater error is not believed. */
  private static final double POOR_ERROR = 0.15;

  private static final int LEAST_POINTS = 8;

  private final NavigableMap<Integer, List<ConnectedObject>> piles;
  private final MotionModel motion;
  private final double intervalSeconds;

  /** The lines that have been found in each frame, in either direction. */
  private final Map<Integer, List<Centerline>> known = new HashMap<>();

  /** A worm from the end of a fragment on. */
  static final class Trail {
    private final Fragment source;
    private final List<FrameLine> lines = new ArrayList<>();
    private Optional<Fragment> reached = Optional.empty();
    private MovingWorm worm;
    private int hidden;
    private boolean touchedPile;

    private Trail(Fragment source, int way) {
      this.source = source;
      worm = MovingWorm.leaving(source, way);
    }

    /** The fragment that it starts from, its own if it has any, and the one that it runs into. */
    List<Fragment> fragments() {
      Optional<Fragment> own =
          Optional.of(lines)
              .filter(some -> !some.isEmpty())
              .map(
                  some ->
                      new Fragment(
                          some.stream().sorted(Comparator.comparingInt(FrameLine::frame)).toList(),
                          source.model()));
      return Stream.of(Optional.of(source), own, reached).flatMap(Optional::stream).toList();
    }

    boolean hasOwnLines() {
      return !lines.isEmpty();
    }

    /** Whether it went into a pile and was not seen to come out. */
    boolean isLost() {
      return touchedPile && reached.isEmpty();
    }
  }

  EdgeFollower(
      NavigableMap<Integer, List<ConnectedObject>> piles,
      MotionModel motion,
      double intervalSeconds) {
    this.piles = piles;
    this.motion = motion;
    this.intervalSeconds = intervalSeconds;
  }

  private static FrameLine end(Fragment fragment, int way) {
    return way > 0 ? fragment.last() : fragment.first();
  }

  /**
   * Goes forward (1) or back (-1) from some fragments, each until it is hidden or meets a target.
   */
  List<Trail> follow(List<Fragment> sources, List<Fragment> targets, int way, Workers workers) {
    Map<Integer, List<Fragment>> starting =
        sources.stream().collect(Collectors.groupingBy(source -> end(source, way).frame() + way));
    Map<Integer, List<Fragment>> waiting =
        targets.stream().collect(Collectors.groupingBy(target -> end(target, -way).frame()));
    List<Trail> all = new ArrayList<>();
    List<Trail> live = new ArrayList<>();
    for (int step = 0; step <= piles.lastKey() - piles.firstKey() + 1; step++) {
      int frame = (way > 0 ? piles.firstKey() : piles.lastKey()) + way * step;
      workers.checkCancelled();
      live.removeIf(trail -> meets(trail, waiting.getOrDefault(frame, new ArrayList<>()), way));
      List<Trail> fresh =
          starting.getOrDefault(frame, List.of()).stream()
              .map(source -> new Trail(source, way))
              .toList();
      all.addAll(fresh);
      live = advance(Lists.concat(live, fresh), frame);
    }
    return all;
  }

  private static boolean meets(Trail trail, List<Fragment> targets, int way) {
    Centerline ahead = trail.worm.ahead().line();
    trail.reached =
        targets.stream()
            .filter(target -> Centerlines.gap(ahead, end(target, -way).line()) < SAME_WORM)
            .findFirst();
    trail.reached.ifPresent(targets::remove);
    return trail.reached.isPresent();
  }

  /** Fits the trails in a frame, and returns those that go on. */
  private List<Trail> advance(List<Trail> trails, int frame) {
    List<ConnectedObject> here = piles.getOrDefault(frame, List.of());
    List<Trail> going = new ArrayList<>();
    Map<Integer, List<Trail>> byPile =
        trails.stream()
            .collect(
                Collectors.groupingBy(
                    trail ->
                        IntStream.range(0, here.size())
                            .boxed()
                            .filter(i -> here.get(i).holds(trail.worm.line()) >= LEAST_POINTS)
                            .max(Comparator.comparingInt(i -> here.get(i).holds(trail.worm.line())))
                            .orElse(-1),
                    TreeMap::new,
                    Collectors.toList()));
    byPile.remove(-1);
    byPile.forEach(
        (pile, own) -> {
          EdgeFit edge = new EdgeFit(here.get(pile), motion);
          List<EdgeFit.Fitted> fitted = edge.step(own.stream().map(trail -> trail.worm).toList());
          for (int i = 0; i < own.size(); i++) {
            if (goesOn(own.get(i), fitted.get(i), edge)) {
              going.add(own.get(i));
            }
          }
        });
    return going;
  }

  private boolean goesOn(Trail trail, EdgeFit.Fitted fitted, EdgeFit edge) {
    MovingWorm worm = fitted.worm();
    int frame = edge.pile().frame();
    List<Centerline> others = known.computeIfAbsent(frame, key -> new ArrayList<>());
    trail.worm = worm;
    trail.touchedPile = true;
    if (fitted.error() > POOR_ERROR
        || !edge.shows(worm)
        || others.stream().anyMatch(other -> Centerlines.gap(worm.line(), other) < SAME_WORM)) {
      trail.hidden++;
      return trail.hidden * intervalSeconds <= HIDDEN_SECONDS;
    }
    trail.hidden = 0;
    others.add(worm.line());
    trail.lines.add(new FrameLine(frame, worm.line(), fitted.error(), false));
    return true;
  }
}
