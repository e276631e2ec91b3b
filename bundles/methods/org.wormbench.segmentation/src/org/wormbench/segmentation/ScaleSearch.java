package org.wormbench.segmentation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Shift;
import org.wormbench.segmentation.looks.NetworkObject;
import org.wormbench.segmentation.looks.UnetRunner;
import org.wormbench.segmentation.time.RegisteredFrames;
import org.wormbench.signal.Sorted;

/**
 * Finds the size, polarity and contrast of a recording's worms, by running the network at every
 * scale and keeping the kind of object that has most evidence for it.
 */
record ScaleSearch(UnetRunner network, RegisteredFrames registered, Progress progress) {
  /** Each scale looks at about this many binned pixels, and at one frame at least. */
  private static final double PIXEL_BUDGET = 1.2e5;

  private static final int MOST_FRAMES = 4;

  /** The coarsest scale still has this many pixels along the longer side. */
  private static final int LEAST_SIDE_PX = 40;

  /** Objects vote for each other's kind if their widths differ by less than this factor. */
  private static final double SAME_WIDTH = 1.35;

  private static final double LEAST_CONFIDENCE = 0.7;
  private static final double LEAST_CONTRAST_LEVELS = 2.5;
  private static final int MOST_CANDIDATES = 60;

  /** An object, and its weight as evidence for the recording's worm type. */
  private record Vote(NetworkObject detected, double weight, boolean sure) {}

  /**
   * The best worm type; empty if no sample shows one. Takes a function that prepares each sample.
   */
  Optional<WormType> among(List<Frame> samples, UnaryOperator<Frame> shown) {
    int side =
        samples.stream()
            .mapToInt(frame -> Math.max(frame.width(), frame.height()))
            .max()
            .orElseThrow();
    List<Vote> votes = new ArrayList<>();
    for (int binning = Math.max(1, Integer.highestOneBit(side / LEAST_SIDE_PX));
        binning >= 1;
        binning /= 2) {
      double pixels =
          (double) samples.get(0).width() * samples.get(0).height() / (binning * binning);
      int finer = binning;
      // A costly scale is spared if a coarser one has shown worms that are too wide for it.
      if (pixels > PIXEL_BUDGET / 8
          && winners(votes).stream()
                  .filter(vote -> vote.sure() && vote.detected().widthPx() > 6.5 * finer)
                  .count()
              > 1) {
        break;
      }
      List<Frame> frames =
          Sorted.spread(samples, (int) Math.max(1, Math.min(MOST_FRAMES, PIXEL_BUDGET / pixels)));
      progress.checkCancelled();
      frames.parallelStream()
          .map(frame -> votes(frame, shown.apply(frame), finer, 1.0 / frames.size()))
          .toList()
          .forEach(votes::addAll);
    }
    Map<NetworkObject, Double> weights = new IdentityHashMap<>();
    List<Vote> winners = winners(votes);
    winners.forEach(vote -> weights.put(vote.detected(), vote.weight()));
    return winners.isEmpty()
        ? Optional.empty()
        : Optional.of(WormType.of(winners.stream().map(Vote::detected).toList(), weights::get));
  }

  private List<Vote> votes(Frame frame, Frame shown, int binning, double share) {
    Shift shift = registered.shiftOf(frame);
    return Stream.of(-1, 1)
        .parallel()
        .flatMap(
            polarity ->
                SearchWindows.of(shown, binning, polarity).stream()
                    .flatMap(
                        window ->
                            network
                                .look(shown, window, binning, polarity, OptionalDouble.empty())
                                .detectedObjects()
                                .stream()))
        .filter(seen -> seen.confidence() > LEAST_CONFIDENCE && seen.elongation() > 3.5)
        .filter(seen -> seen.contrast() > LEAST_CONTRAST_LEVELS)
        .filter(seen -> binning == 1 || seen.widthPx() > 2.2 * binning)
        .map(
            seen -> {
              double moving =
                  shown.equals(frame) ? 1 - registered.stillness(seen, frame, shift) : 1;
              double weight =
                  share
                      * Math.pow(seen.confidence(), 8)
                      * Math.min(1, seen.elongation() / 9)
                      * Math.min(1, 0.3 + seen.tips() / 2)
                      * (0.1 + moving)
                      * (seen.touchesEdgeOf(frame) ? 0.4 : 1)
                      * Math.pow(seen.areaPx(), 0.75)
                      * seen.contrast();
              return new Vote(
                  seen, weight, moving > 0.5 && seen.confidence() > 0.9 && seen.tips() > 0.8);
            })
        .toList();
  }

  /** The votes for the polarity and the width that have most weight. */
  private static List<Vote> winners(List<Vote> votes) {
    return votes.stream()
        .sorted(Comparator.comparingDouble(vote -> -vote.weight()))
        .limit(MOST_CANDIDATES)
        .map(
            one ->
                votes.stream().filter(other -> areAlike(one.detected(), other.detected())).toList())
        .max(Comparator.comparingDouble(alike -> alike.stream().mapToDouble(Vote::weight).sum()))
        .orElse(List.of());
  }

  private static boolean areAlike(NetworkObject one, NetworkObject other) {
    return one.polarity() == other.polarity()
        && Math.abs(Math.log(one.widthPx() / other.widthPx())) < Math.log(SAME_WIDTH);
  }
}
