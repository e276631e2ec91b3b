package org.wormbench.strain.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.strain.maps.PostureMap;

/**
 * The networks' strain scores for a recording, step by step.
 *
 * @param steps the strains' scores every {@link MapNetwork#STRIDE} columns
 */
public record ScoreSeries(PostureMap map, List<double[]> steps) {
  /** A stretch has this many steps, which is about ten seconds. */
  private static final int STRETCH = 8;

  /**
   * A part of one worm's track.
   *
   * @param lead by how much a strain's score exceeds the best other's there
   */
  public record Stretch(String worm, double startSeconds, double endSeconds, double lead) {}

  /** Whether there is a posture at a step. */
  private boolean isKnown(int step) {
    int next = map.known().nextSetBit(step * MapNetwork.STRIDE);
    return next >= 0 && next < (step + 1) * MapNetwork.STRIDE;
  }

  private double[] mean(int from, int to) {
    return StrainScores.mean(
        IntStream.range(from, to).filter(this::isKnown).mapToObj(steps::get).toList());
  }

  /** The scores of the whole recording, without its gaps. */
  public double[] scores() {
    return mean(0, steps.size());
  }

  /** The stretches that score highest for a strain, the best first. None overlap. */
  public List<Stretch> telling(int strain, int most) {
    List<Stretch> all = new ArrayList<>();
    for (PostureMap.Piece piece : map.pieces()) {
      int first = (piece.first() + MapNetwork.STRIDE - 1) / MapNetwork.STRIDE;
      int end = (piece.first() + piece.columns()) / MapNetwork.STRIDE;
      int length = Math.min(STRETCH, end - first);
      for (int from = first; length > 0 && from + length <= end; from++) {
        if (2 * IntStream.range(from, from + length).filter(this::isKnown).count() > length) {
          double[] scores = mean(from, from + length);
          double rival =
              IntStream.range(0, scores.length)
                  .filter(i -> i != strain)
                  .mapToDouble(i -> scores[i])
                  .max()
                  .orElseThrow();
          all.add(
              new Stretch(
                  piece.worm(),
                  piece.seconds(from * MapNetwork.STRIDE),
                  piece.seconds((from + length) * MapNetwork.STRIDE),
                  scores[strain] - rival));
        }
      }
    }
    all.sort(Comparator.comparingDouble(stretch -> -stretch.lead()));
    List<Stretch> best = new ArrayList<>();
    for (Stretch next : all) {
      if (best.size() < most
          && next.lead() > 0
          && best.stream()
              .noneMatch(
                  other ->
                      other.worm().equals(next.worm())
                          && other.startSeconds() < next.endSeconds()
                          && next.startSeconds() < other.endSeconds())) {
        best.add(next);
      }
    }
    return best;
  }

  /** The part of the map that one of those covers, by row. */
  public float[][] excerpt(Stretch stretch) {
    Predicate<PostureMap.Piece> startsBefore =
        own -> own.worm().equals(stretch.worm()) && own.startSeconds() <= stretch.startSeconds();
    PostureMap.Piece piece =
        map.pieces().stream().filter(startsBefore).reduce((one, later) -> later).orElseThrow();
    DoubleToIntFunction column =
        seconds ->
            piece.first()
                + (int) Math.round((seconds - piece.startSeconds()) / PostureMap.STEP_SECONDS);
    return Stream.of(map.rows())
        .map(
            row ->
                Arrays.copyOfRange(
                    row,
                    column.applyAsInt(stretch.startSeconds()),
                    column.applyAsInt(stretch.endSeconds())))
        .toArray(float[][]::new);
  }
}
