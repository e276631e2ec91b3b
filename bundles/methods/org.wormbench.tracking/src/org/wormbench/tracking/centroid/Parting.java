package org.wormbench.tracking.centroid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.wormbench.body.Timeline;

/** A crossing that has come apart, with the two tracks that begin there. */
record Parting(Crossing crossing, CentroidTrack first, CentroidTrack second) {
  /** Exchanged, the worms must miss their courses by this many times as much. */
  private static final double MARGIN = 1.4;

  /** Their courses say nothing if they miss them by more body lengths than this. */
  private static final double MOST_MISS = 1;

  /** Two worms that were followed through a crossing, with a confidence from 0.5 to 1. */
  record Passage(
      CentroidTrack one, CentroidTrack other, int firstFrame, int lastFrame, double confidence) {}

  /**
   * Moves the tracks that leave each crossing onto those that entered it, where the courses before
   * and after it tell which is which. Elsewhere the two that entered are lost.
   *
   * @param partings in time order
   */
  static List<Passage> joinAll(List<Parting> partings, Timeline timeline, double lengthPx) {
    Map<CentroidTrack, CentroidTrack> movedOnto = new HashMap<>();
    List<Passage> passages = new ArrayList<>();
    for (Parting parting : partings) {
      Crossing crossing = parting.crossing;
      CentroidTrack one = movedOnto.getOrDefault(crossing.one(), crossing.one());
      CentroidTrack other = movedOnto.getOrDefault(crossing.other(), crossing.other());
      double straight = parting.meanMiss(one, other, timeline);
      double exchanged = parting.meanMiss(other, one, timeline);
      double miss = Math.min(straight, exchanged);
      double rival = Math.max(straight, exchanged);
      if (miss > MOST_MISS * lengthPx || rival <= MARGIN * miss) {
        one.lost = true;
        other.lost = true;
        continue;
      }
      passages.add(
          new Passage(
              one,
              other,
              crossing.firstFrame(),
              parting.first.frames.get(0) - 1,
              1 - 0.5 * Math.pow(miss / rival, 2)));
      movedOnto.put(parting.first, straight < exchanged ? one : other);
      movedOnto.put(parting.second, straight < exchanged ? other : one);
      List.of(parting.first, parting.second).forEach(later -> movedOnto.get(later).takeOver(later));
    }
    return passages;
  }

  private double meanMiss(CentroidTrack toFirst, CentroidTrack toSecond, Timeline timeline) {
    return (toFirst.missTo(first, timeline) + toSecond.missTo(second, timeline)) / 2;
  }
}
