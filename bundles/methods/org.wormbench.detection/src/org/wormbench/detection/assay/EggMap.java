package org.wormbench.detection.assay;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.Sorted;
import org.wormbench.signal.geometry.Bounds;

/** The eggs that have been seen so far on a plate, in the pixels of its first image. */
final class EggMap {
  /** The most eggs, of the plate and of an image, whose pairs are tried as the plate's shift. */
  private static final int ANCHORS = 25;

  private static final int TRIED = 400;

  /** A shift is believed if this many eggs agree on it. */
  static final int LEAST_WITNESSES = 3;

  /** One egg, and the images in which it was seen. */
  static final class Seen {
    final double x;
    final double y;
    final int first;
    int last;
    int times = 1;

    Seen(double x, double y, int image) {
      this.x = x;
      this.y = y;
      first = image;
      last = image;
    }
  }

  private record Pair(Seen known, Bounds found, double apart) {}

  private final double reach;
  private final List<Seen> eggs = new ArrayList<>();
  private final Map<Long, List<Seen>> squares = new HashMap<>();
  private List<Seen> latest = List.of();
  private double shiftX;
  private double shiftY;

  /** Takes how far from its place an egg may be found again. */
  EggMap(double reach) {
    this.reach = reach;
  }

  List<Seen> eggs() {
    return eggs;
  }

  /** How many of some eggs there could be in common with the last image that had any. */
  int comparable(List<Bounds> found) {
    return Math.min(latest.size(), found.size());
  }

  private long square(double x, double y) {
    return ((long) Math.floor(x / reach) << 24) + (long) Math.floor(y / reach);
  }

  /** Each egg with at most one other, the nearest first. */
  private List<Pair> pairs(List<Bounds> found, double byX, double byY) {
    List<Pair> near = new ArrayList<>();
    for (Bounds egg : found) {
      double x = egg.centreX() + byX;
      double y = egg.centreY() + byY;
      for (int i = 0; i < 9; i++) {
        squares
            .getOrDefault(
                square(x + (i % 3 - 1) * reach, y + (Math.floorDiv(i, 3) - 1) * reach), List.of())
            .forEach(known -> near.add(new Pair(known, egg, Math.hypot(known.x - x, known.y - y))));
      }
    }
    Set<Object> taken = Collections.newSetFromMap(new IdentityHashMap<>());
    near.sort(Comparator.comparingDouble(Pair::apart));
    return near.stream()
        .filter(
            pair ->
                pair.apart() < reach
                    && !taken.contains(pair.known())
                    && taken.add(pair.found())
                    && taken.add(pair.known()))
        .toList();
  }

  /** Finds out how far the plate has moved, and says whether it could. */
  boolean register(List<Bounds> found) {
    int needed = (comparable(found) + 1) / 2;
    List<Pair> best = pairs(found, shiftX, shiftY);
    if (best.size() < needed) {
      best =
          Sorted.spread(latest, ANCHORS).stream()
              .flatMap(
                  known ->
                      Sorted.spread(found, TRIED).stream()
                          .map(
                              egg ->
                                  pairs(found, known.x - egg.centreX(), known.y - egg.centreY())))
              .filter(some -> some.size() >= Math.max(needed, LEAST_WITNESSES))
              .max(Comparator.comparingInt(List::size))
              .orElse(List.of());
    }
    if (best.size() >= LEAST_WITNESSES) {
      shiftX = Quantiles.median(best, pair -> pair.known().x - pair.found().centreX());
      shiftY = Quantiles.median(best, pair -> pair.known().y - pair.found().centreY());
    }
    return best.size() >= needed;
  }

  /** Takes the eggs of the next image. */
  void add(List<Bounds> found, int image) {
    Map<Bounds, Seen> partners = new IdentityHashMap<>();
    pairs(found, shiftX, shiftY).forEach(pair -> partners.put(pair.found(), pair.known()));
    List<Seen> now = new ArrayList<>();
    for (Bounds egg : found) {
      Seen seen = partners.get(egg);
      if (seen == null) {
        seen = new Seen(egg.centreX() + shiftX, egg.centreY() + shiftY, image);
        eggs.add(seen);
        squares.computeIfAbsent(square(seen.x, seen.y), key -> new ArrayList<>()).add(seen);
      } else {
        seen.last = image;
        seen.times++;
      }
      now.add(seen);
    }
    latest = now.isEmpty() ? latest : now;
  }
}
